(* The paper's lower bounds. Each proof follows the steps of its chapter. *)

Require Export Instances TradeOff.

Lemma quarter x : x / 4 == x * (1 # 4).
Proof. easy. Qed.

Lemma eta_self p e : 0 <= e -> eta p p <= e.
Proof.
  intro. unfold eta. rewrite (sum_at_most 0); [lra |]. intros. apply Qabs_case; lra.
Qed.

(* One atom moves from day u to day u + n. *)
Lemma eta_one_atom l u (n : nat) x : 0 <= x ->
  eta (atoms (((u + n)%nat, x) :: l)) (atoms ((u, x) :: l)) <= n * x.
Proof. intro. apply eta_apart, (apart_moved _ _ u); auto. intro. tails_of_atoms; lra. Qed.

(** Example 1 *)

Lemma halves (n : nat) : 0 < (1 / 2) ^ n /\ (1 / 2) ^ n * 2 ^ n == 1.
Proof.
  split; [now apply power_pos |]. induction n; [easy |]. rewrite !power_S, half at 1. lra.
Qed.

Theorem example_1_holds : example_1.
Proof.
  intros [| a] n B Small; [lia |]. unfold example_1_prediction, example_1_truth, example_1_floor.
  destruct (halves n) as [X Inverse]. set (x := (1 / 2) ^ n) in *.
  replace (S a - 1)%nat with a by lia. pose proof (number_pos a ltac:(lia)).
  assert (Thin : x * (a + 1) < 1) by (rewrite <- number_S; nra). clearbody x. clear Small Inverse.
  set (p_hat := atoms [_; _]). set (p := atoms [_]).
  split; [masses; nra | split; [masses; lra | split]].
  - (* Bring all the mass to day b + 1: most of it by two days, and the rest by b - 1. *)
    apply (Qle_lt_trans _ (2%nat * (1 - x) + a * x)); [| in_rationals; nra].
    apply eta_apart, (apart_via _ (tail (atoms [(a, 1 - x); ((a + 2)%nat, x)]))).
    + apply (apart_moved _ _ a); [nra |]. intro. unfold p. tails_of_atoms; lra.
    + apply apart_sym, (apart_moved _ _ (a + 2)); [lra |]. intro. unfold p_hat. tails_of_atoms; lra.
  - (* Threshold b - 1 is the only best policy for the prediction. *)
    assert (Only : forall A, cost (S a) p_hat A <= cost (S a) p_hat (Rent a) -> A = Rent a).
    { intro A. rewrite (cost_capped _ _ (2 * S a) A) by (intros; unfold p_hat; tails_of_atoms; lra).
      pose proof (capped_at_most (2 * S a) A). pose proof (number_nonneg (capped (2 * S a) A)).
      destruct (lt_eq_lt_dec (capped (2 * S a) A) a) as [[G | E] | G].
      2: destruct A; cbn [capped] in E; [f_equal |]; intros; f_equal; lia.
      all: intro Cheap; exfalso; revert Cheap; unfold p_hat; bills; nra. }
    rewrite (Only _ (OPT_least _ _ _)), <- (loss_against _ _ _ (Rent 0)). unfold p. bills. lra.
Qed.

(** Theorems 3 to 5: two truths, and each policy fails on one of them *)

Theorem theorem_3_holds : theorem_3.
Proof.
  intros b m B M Small. pose proof (number_pos m M). pose proof (number_le _ _ B) as B'.
  change (inject_Z 2%nat) with 2 in B'.
  assert (Large : m + 2 <= b * delta b m).
  { assert (b * (b * delta b m) == b * (m + 2) + 1) by (unfold delta; field; lra). nra. }
  assert (0 <= delta b m) by nra. repeat apply conj.
  1, 2: unfold needle; masses; lra.
  - intros p ([| j] & <- & J%in_seq)%in_map_iff; [lia |]. split; [masses; lra |].
    unfold needle. rewrite (eta_one_atom _ 1 j) by easy.
    assert (j <= m + 1)%nat by lia. in_rationals. nra.
  - assert (exists h, m <= h + h <= m + 1)%nat as (h & H1 & H2).
    { destruct (Nat.Even_or_Odd m) as [[h] | [h]]; [exists h | exists (S h)]; lia. }
    assert (h <= m)%nat by lia.
    apply (either_truth _ (needle b m 1) (needle b m (h + 1))); try (apply in_map, in_seq; lia).
    intro A. unfold needle, theorem_3_floor. rewrite quarter. set (d := delta b m) in *.
    pose proof (number_nonneg (capped (m + 1 + b) A)).
    destruct (le_lt_dec (capped (m + 1 + b) A) h).
    + (* Early thresholds fail on truth h + 1, *)
      right. against (m + 1 + b)%nat (h + 1)%nat. bills; nra.
    + (* and late ones on truth 1. *)
      left. against (m + 1 + b)%nat 1%nat. bills; nra.
Qed.

Theorem theorem_4_holds : theorem_4.
Proof.
  intros b B. pose proof (number_le _ _ B) as B'. change (inject_Z 4%nat) with 4 in B'.
  assert (X : sigma b * b * b == (1 # 2) * b + 1) by (unfold sigma; field; lra).
  assert ((1 # 2) <= sigma b * b <= (3 # 4)) by (split; nra).
  assert (0 <= sigma b <= (1 # 4)) by (split; nra).
  assert (D : forall day, distribution (sliver b day))
    by (intro; masses; rewrite ?half, ?quarter; lra).
  split; [split; [easy |] |].
  - intros p [<- | [<- | []]]; (split; [easy |]); [apply (eta_one_atom _ 2 2) | apply eta_self];
      lra.
  - apply (either_truth _ (sliver b 4) (sliver b 2)); [now left | now right; left |].
    intro A. unfold sliver, theorem_4_floor. change (1 / 2) with (1 # 2).
    change (1 / 4) with (1 # 4).
    rewrite half. pose proof (number_nonneg (capped (b + 3) A)).
    destruct (le_lt_dec (capped (b + 3) A) 2).
    + (* Buying by day 2 fails on the first truth, *)
      left. against (b + 3)%nat (b + 3)%nat. bills; nra.
    + (* and waiting on the second. *)
      right. against (b + 3)%nat 2%nat. bills; nra.
Qed.

Lemma s_of_whole (b : nat) : (9 <= b)%nat -> (3 <= s b /\ s b * s b <= b)%nat.
Proof.
  intro. unfold s. rewrite Qfloor_Z. pose proof (Z.sqrt_nonneg b).
  destruct (Z.sqrt_spec b) as [Square _]; [lia |].
  pose proof (Z.sqrt_le_mono 9 b ltac:(lia)) as Three. change (Z.sqrt 9) with 3%Z in Three. lia.
Qed.

Theorem theorem_5_holds : theorem_5.
Proof.
  intros b B. destruct (s_of_whole b B) as [S3 Square].
  unfold theorem_5_truths, share, theorem_5_floor. set (n := s b) in *. clearbody n.
  apply number_le in Square. rewrite number_mul in Square.
  pose proof (number_le _ _ S3) as S3'. change (inject_Z 3%nat) with 3 in S3'.
  assert (G : (n - 2) * (n - 2) / (4 * n) == (1 # 2) * (n - 2) * ((1 # 2) - 1 / n)) by (field; lra).
  assert (X : 1 / n * n == 1) by (field; lra). set (x := 1 / n) in *. clearbody x.
  assert (0 <= x <= (1 # 3)) by (split; nra). assert (n <= x * b) by nra.
  change (1 / 2) with (1 # 2). destruct b as [| a]; [lia |]. replace (S a - 1)%nat with a by lia.
  split; [split; [masses; lra |] |].
  - intros p [<- | [<- | []]]; (split; [masses; lra |]); [| now apply eta_self].
    destruct n as [| k]; [lia |]. rewrite (eta_one_atom _ 1 k) by easy. in_rationals. lra.
  - eapply either_truth; [now left | now right; left |]. intro A. rewrite G. clear G.
    pose proof (number_nonneg (capped (a + n) A)). destruct (le_lt_dec n (capped (a + n) A)).
    + (* Waiting until day s fails on the second truth, *)
      right. against (a + n)%nat 1%nat. bills; nra.
    + (* and not waiting on the first. *)
      left. against (a + n)%nat (a + n)%nat. bills; nra.
Qed.

(** Theorem 6 *)

Lemma power_add x (m n : nat) : x ^ (m + n)%nat == x ^ m * x ^ n.
Proof. induction m; [simpl; lra |]. cbn [Nat.add]. rewrite !power_S, IHm. lra. Qed.

Lemma power_falls x (m n : nat) : 0 < x < 1 -> (m <= n)%nat -> 0 < x ^ n <= x ^ m.
Proof.
  intros [X ?] G. split; [now apply power_pos |].
  induction G as [| n]; [lra |]. rewrite power_S. pose proof (power_pos x n X). nra.
Qed.

(* Convexity: the powers lie above the line through those at H and H + 1. *)
Lemma above_the_chord x (H K : nat) : 0 < x < 1 -> x ^ H * (1 - (1 - x) * (K - H)) <= x ^ K.
Proof.
  intro X. destruct (le_lt_dec H K) as [G | G%Nat.lt_le_incl].
  - induction G as [| K G]; [lra |]. pose proof (power_falls x H K X G).
    rewrite power_S, number_S. nra.
  - induction G as [| H G]; [lra |]. pose proof (power_pos x H (proj1 X)). apply number_le in G.
    rewrite power_S, number_S.
    assert (0 <= (1 - x) * (1 - x) * (H + 1 - K)) by (apply Qmult_le_0_compat; nra). nra.
Qed.

Section TwoSpeeds.
  Context {b : Q} (D N : nat) (B : 2 < b) (Horizon : (D < N)%nat).
  Let P t := rho b ^ min t D * r (2 * b) ^ (t - D)%nat.

  Lemma rho_spec : b * rho b == b - 2 /\ 0 < rho b < 1.
  Proof. assert (b * rho b == b - 2) by (unfold rho; field; lra). nra. Qed.

  Lemma two_speeds_distribution : distribution (two_speeds b D N).
  Proof.
    destruct rho_spec as [_ Fast], (r_spec (2 * b)) as [_ Slow]; [lra |].
    assert (Falls : forall t u, (t <= u)%nat -> 0 <= P u <= P t).
    { intros t u G. pose proof (power_falls _ (min t D) (min u D) Fast ltac:(lia)).
      pose proof (power_falls _ (t - D) (u - D) Slow ltac:(lia)). unfold P. nra. }
    apply with_tails_distribution. split; intro t; [| | apply Falls]; apply (Falls 0%nat t); lia.
  Qed.

  (* Step 1: until day D, each day of waiting saves rho^t. *)
  Lemma two_speeds_bill K : (K <= D)%nat -> bill b P N K == (1 # 2) * b * (1 + rho b ^ K).
  Proof.
    assert (Early : forall t, (t <= D)%nat -> P t == rho b ^ t).
    { intros t G. unfold P. rewrite Nat.min_l by easy. replace (t - D)%nat with 0%nat by lia.
      simpl. lra. }
    intro G. unfold bill. by_days. rewrite Early by easy.
    enough (rent P K == (1 # 2) * b * (1 - rho b ^ K)) by lra. clear - G Early B.
    induction K as [| K IH]; [unfold rent; simpl; lra |].
    rewrite rent_S, IH, Early, power_S by lia. generalize (rho b ^ K). intro. unfold rho. field.
    lra.
  Qed.

  (* Step 2: the savings forgone. Past day D the floor is negative. *)
  Lemma savings_forgone K : theorem_6_floor b D K <= loss b (two_speeds b D N) (Rent K).
  Proof.
    unfold theorem_6_floor. rewrite half. destruct (le_lt_dec K D) as [G | G].
    - change (two_speeds b D N) with (with_tails P N).
      rewrite <- (loss_with_tails b P N _ D) by lia. cbn [capped].
      rewrite Nat.min_l, !two_speeds_bill by lia. lra.
    - rewrite <- loss_nonneg. pose proof (power_falls _ D K (proj2 rho_spec) ltac:(lia)). nra.
  Qed.
End TwoSpeeds.

(* Steps 3 and 4: each policy pays on the prediction or on a long season, at the rate rho^H. *)
Theorem theorem_6_holds : theorem_6.
Proof.
  intros b D N H B Horizon p_hat. split; [now apply two_speeds_distribution |].
  intros m Mix Safe. destruct (rho_spec B) as [R Rho], (ceil_spec b) as [Ceil _]; [lra |].
  destruct (long_season b (H + ceil b)) as (p & Dp%Safe & Late); [lra |].
  pose proof (power_pos _ H (proj1 Rho)). pose proof (power_pos _ D (proj1 Rho)).
  assert (Pays : forall A,
    theorem_6_floor b D H + rho b ^ H * H <= loss b p_hat A + rho b ^ H * loss b p A).
  { intro A. destruct (Late A) as [G | (K & -> & _ & G)].
    - pose proof (loss_nonneg b p_hat A). unfold theorem_6_floor. rewrite half, number_add in *.
      nra.
    - pose proof (savings_forgone D N B Horizon K) as Forgone. fold p_hat in Forgone.
      pose proof (above_the_chord _ H K Rho) as Chord. unfold theorem_6_floor in *.
      rewrite half in *.
      assert (b * (rho b ^ H * (1 - (1 - rho b) * (K - H))) == rho b ^ H * (b - 2 * (K - H))).
      { generalize (rho b ^ H). intro. unfold rho. field. lra. }
      assert (rho b ^ H * (b - 2 * (K - H)) <= b * rho b ^ K) by nra. nra. }
  apply (expect_at_least m Mix) in Pays. rewrite expect_add, expect_scale, !expect_loss in Pays.
  nra.
Qed.
