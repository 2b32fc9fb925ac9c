(* What the four rules lose at most. Here p is the truth and q the prediction. *)

Require Export Model.

Theorem best_is_optimal_holds : best_is_optimal.
Proof. intros b p A _ _. pose proof (OPT_least b p A). unfold loss, OPT in *. lra. Qed.

Lemma L_spec b (w : nat) : (1 <= w)%nat -> w * L b w == b + w - 1.
Proof. intros W%number_pos. unfold L. field. lra. Qed.

Lemma half x : x / 2 == x * (1 # 2).
Proof. easy. Qed.

(** The shortlist and the window *)

Section Capped.
  Context {b : Q} (w H : nat) (B : 1 < b) (W : (1 <= w <= H + 1)%nat).
  Let n := Z.to_nat (Qfloor b).
  Let e := (H + 3 - 2 * w - n)%nat.
  Let y := b * r b ^ (H + 2 - w)%nat.
  Let thin_tail := b / n * r b ^ e.

  (* The cap costs the mix l nothing against the run from K; or y at most, and K's tail is thin. *)
  Definition nearly_cheapest P l := forall K,
    sum (C b P) l <= sum (C b P) (seq K w) \/
    sum (C b P) l <= sum (C b P) (seq K w) + w * y /\ P K <= thin_tail.

  Lemma thin_enough P K : tails P -> ((1 <= e)%nat -> n * P K <= b * r b ^ e) -> P K <= thin_tail.
  Proof.
    intros T X. pose proof (floor_pos b B). assert (N : 1 <= n) by (apply number_pos; lia).
    assert (n * thin_tail == b * r b ^ e) by (unfold thin_tail; field; lra).
    enough (n * P K <= b * r b ^ e) by nra. destruct e; [| apply X; lia].
    assert (n <= b) by (unfold n; rewrite Z2Nat.id by lia; apply Qfloor_le).
    pose proof (at_most_1 P T K). simpl. nra.
  Qed.

  Lemma shortlist_nearly_cheapest q : distribution q ->
    nearly_cheapest (tail q) (shortlist b q w H).
  Proof.
    intros T%has_tails K. destruct (shortlist_spec b q w H W) as (_ & N & cheap & x & E & Lo & Hi).
    set (l := shortlist b q w H) in *. set (f := C b (tail q)) in *.
    assert (N' : (length cheap + 1 = w)%nat) by now rewrite E, app_length in N.
    assert (X : forall z, 0 <= z -> (forall J, In J (seq K w) -> (H < J)%nat -> f x <= f J + z) ->
                sum f l <= sum f (seq K w) + w * z).
    { intros z Z late. rewrite <- N at 2.
      apply (exchange f (f x)); auto using seq_NoDup; [now rewrite seq_length | apply Lo |].
      intros J I O. destruct (le_lt_dec J H); auto. rewrite E, in_app_iff in O.
      enough (f x <= f J) by lra. auto. }
    assert (R : forall t k, (1 <= k /\ k + w <= t + 1 /\ t <= H + 1)%nat ->
                f x - rent (tail q) t <= b * r b ^ k).
    { intros. apply (shrink B T _ _ cheap); try lia. intros. apply Hi; [lia | easy]. }
    destruct (Qlt_le_dec thin_tail (tail q K)) as [Thick | Thin]; [left | right; split; auto].
    - rewrite (X 0); try lra. intros J I%in_seq G. apply Qnot_lt_le. intro D.
      apply (Qlt_not_le _ _ Thick), thin_enough; auto. intro Pos.
      set (t := (e + w - 1)%nat).
      rewrite <- (thin B T (f x) _ t n J (R t e ltac:(lia))); [| fold f; lra | lia].
      pose proof (falls _ T (t + n) K ltac:(lia)). pose proof (number_nonneg n). nra.
    - apply X; [now apply Qlt_le_weak, shrunk_pos |]. intros J _ G.
      pose proof (R (H + 1) (H + 2 - w) ltac:(lia))%nat.
      pose proof (rent_below_cost B T (H + 1) J ltac:(lia)). unfold y, f in *. lra.
  Qed.

  Lemma window_nearly_cheapest P J : tails P ->
    (forall K, (K + w <= H + 1)%nat -> sum (C b P) (seq J w) <= sum (C b P) (seq K w)) ->
    nearly_cheapest P (seq J w).
  Proof.
    intros T Least K. destruct W as [W1 W2]. pose proof (number_pos w W1).
    pose proof (averaged_tails T w W1) as T'. set (f := C b (averaged (P := P) w)).
    assert (Hi : forall K, (K + w <= H + 1)%nat -> f J <= f K).
    { intros t G%Least. rewrite !run_is_averaged in G by easy. fold f in G. nra. }
    assert (R : forall k, (1 <= k <= H + 2 - w)%nat ->
                f J - rent (averaged (P := P) w) k <= b * r b ^ k).
    { intros. apply (shrink B T' _ _ []); simpl; try lia. intros. apply Hi. lia. }
    rewrite !run_is_averaged by easy. fold f.
    destruct (Qlt_le_dec (f K) (f J)) as [D | D]; [right | left; nra].
    assert (G : (H + 2 - w <= K)%nat).
    { destruct (le_lt_dec (K + w) (H + 1)) as [G%Hi |]; [lra | lia]. }
    split.
    - pose proof (R (H + 2 - w)%nat ltac:(lia)). pose proof (rent_below_cost B T' _ _ G).
      unfold y, f in *. nra.
    - apply thin_enough; auto. intro Pos.
      rewrite <- (thin B T' (f J) _ e n K (R e ltac:(lia)) D ltac:(lia)).
      pose proof (run_at_least T (e + n) w K ltac:(lia)) as V.
      rewrite <- averaged_spec in V by easy.
      assert (P K <= averaged (P := P) w (e + n)) by nra. pose proof (number_nonneg n). nra.
  Qed.

  Lemma mix_cost p q l : distribution p -> distribution q ->
    NoDup l -> length l = w -> nearly_cheapest (tail q) l ->
    sum (C b (tail p)) l <= w * (OPT b p + (w - 1) / 2 + L b w * eta p q + cap_charge b w H).
  Proof.
    intros Dp Dq N E Near. destruct W as [W1 _]. pose proof (number_pos w W1).
    destruct (eta_parts Dp Dq) as (up & down & Up & Down & ->).
    destruct (OPT_reached b p 0) as (K & -> & _).
    pose proof (mix_moves B Up l N) as M. rewrite E in M.
    pose proof (mix_from B Down K w (has_tails Dq) (has_tails Dp) W1) as F.
    rewrite <- (L_spec b w W1) in M, F. pose proof (at_most_1 _ (has_tails Dq) K) as One.
    assert (0 <= cap_charge b w H) by apply Q.le_max_l.
    assert (Y : y - (1 - Qmin 1 thin_tail) * ((w - 1) / 2) <= cap_charge b w H) by apply Q.le_max_r.
    rewrite half in *. destruct (Near K) as [G | [G Thin]].
    - assert ((w - 1) * (1 # 2) * tail q K <= (w - 1) * (1 # 2) + cap_charge b w H) by nra. nra.
    - pose proof (Q.min_glb _ _ _ One Thin).
      assert (y + (w - 1) * (1 # 2) * tail q K <= (w - 1) * (1 # 2) + cap_charge b w H) by nra. nra.
  Qed.
End Capped.

Theorem shortlist_loss_holds : shortlist_loss.
Proof.
  intros b p q w H B Dp Dq W.
  destruct (shortlist_spec b q w H W) as (N & E & _ & x & _ & Lo & _).
  pose proof (number_pos w (proj1 W)). unfold mean_loss. rewrite E.
  apply Q.min_glb; apply Qle_shift_div_r; try lra.
  - pose proof (mix_cost w H B W p q _ Dp Dq N E (shortlist_nearly_cheapest w H B W q Dq)).
    rewrite (sum_add (C b (tail p)) (fun _ => - OPT b p)), sum_const, E. lra.
  - rewrite Qmult_comm. rewrite <- E at 2. apply sum_at_most. intros K I%Lo. now apply loss_at_most.
Qed.

Theorem window_loss_holds : window_loss.
Proof.
  intros b p q [| n] H B Dp Dq W; [lia |].
  destruct (window_spec b q n H ltac:(lia)) as (K & -> & G & Least).
  apply Q.min_glb; [| now apply loss_at_most].
  assert (Near : nearly_cheapest (b := b) (S n) H (tail q) (seq K (S n))).
  { apply window_nearly_cheapest; auto using has_tails. intros. apply Least. lia. }
  apply (mix_cost _ H B W p q _ Dp Dq (seq_NoDup _ _) (seq_length _ _)) in Near.
  pose proof (last_of_run B (has_tails Dp) K n). pose proof (number_nonneg n).
  rewrite loss_Rent. rewrite half, number_S in *. nra.
Qed.

(** The paper's algorithms *)

(* A rule that pays the predicted optimum, plus x, plus L for each unit of the upward error. *)
Lemma paper_loss b p q A x w : 1 < b -> distribution p -> distribution q ->
  (1 <= w <= s b + 1)%nat ->
  (forall up, above (tail p) (tail q) up -> cost b p A <= OPT b q + x + L b (S (s b)) * up) ->
  loss b p A <= x + (w - 1) / 2 + L b w * eta p q.
Proof.
  intros B Dp Dq [W1 W2] X. pose proof (number_pos w W1).
  destruct (eta_parts Dp Dq) as (up & down & Up & Down & ->). specialize (X up Up).
  destruct (OPT_reached b p 0) as (K & E & _).
  pose proof (mix_from B Down K w (has_tails Dq) (has_tails Dp) W1) as F.
  rewrite <- (L_spec b w W1), <- E in F.
  pose proof (sum_at_least (OPT b q) (C b (tail q)) (seq K w)
    (fun K _ => OPT_least b q (Rent K))) as M.
  rewrite seq_length in M. pose proof (at_most_1 _ (has_tails Dq) K).
  assert (OPT b q <= OPT b p + (w - 1) * (1 # 2) * tail q K + L b w * down) by nra.
  assert (L b (S (s b)) <= L b w).
  { pose proof (L_spec b w W1). pose proof (L_spec b (S (s b)) ltac:(lia)).
    pose proof (number_le w (S (s b)) ltac:(lia)). assert (1 <= L b w) by nra. nra. }
  pose proof (above_nonneg Up). unfold loss. fold (OPT b p). rewrite half. nra.
Qed.

Theorem algorithm_1_loss_holds : algorithm_1_loss.
Proof.
  intros b p q w B Dp Dq W. apply paper_loss; auto. intros up Up.
  destruct (algorithm_1_spec b q) as (J & -> & ->). pose proof (has_tails Dq) as T.
  rewrite (ramp B Up (min J (U b q)) J (s b) (has_tails Dp) T ltac:(lia)).
  pose proof (number_pos _ (s_pos b B)).
  pose proof (Q.le_max_l (s b) ((b - 1) / s b)). pose proof (Q.le_max_r (s b) ((b - 1) / s b)).
  pose proof (nonneg _ T J). pose proof (at_most_1 _ T (min J (U b q))).
  destruct (Nat.min_spec J (U b q)) as [[_ E] | [G E]]; rewrite E in *; [nra |].
  destruct (U_spec b q B) as [Cut _]. pose proof (falls _ T _ _ G).
  assert ((b - 1) / s b == (b - 1) * (1 / s b)) by (field; lra).
  destruct (Qlt_le_dec b (s b + 1)); nra.
Qed.

Theorem algorithm_3_loss_holds : algorithm_3_loss.
Proof.
  intros b p q w B Dp Dq W. apply paper_loss; auto. intros up Up.
  pose proof (number_nonneg (s b)). unfold algorithm_3, OPT. destruct (best b q) as [K |].
  - rewrite (ramp B Up K K (s b) (has_tails Dp) (has_tails Dq) (le_n K)).
    pose proof (at_most_1 _ (has_tails Dq) K).
    change (cost b q (Rent K)) with (C b (tail q) K). nra.
  - set (N := (length p + length q)%nat).
    destruct (never_is_late b p N) as [<- _], (never_is_late b q N) as [<- _]; try lia.
    pose proof (sum_moves Up _ (seq_NoDup N 0)). pose proof (above_nonneg Up).
    pose proof (L_spec b (S (s b)) ltac:(lia)) as E. rewrite number_S in E.
    assert (1 <= L b (S (s b))) by nra. unfold rent. nra.
Qed.

Lemma bernoulli b (t : nat) : 1 < b -> b - t <= b * r b ^ t <= b.
Proof.
  intro B. destruct (r_spec b B) as [R ?]. induction t; [simpl; change (inject_Z 0) with 0; lra |].
  rewrite power_S, number_S. pose proof (shrunk_pos b t B).
  assert (b * r b * r b ^ t == (b - 1) * r b ^ t) by now rewrite R.
  assert (0 <= r b ^ t <= 1) by nra. lra.
Qed.

Theorem algorithm_1_robust_holds : algorithm_1_robust.
Proof.
  intros b p q t B Dp T%has_tails K. pose proof (number_pos _ (s_pos b B)).
  pose proof (shrunk_pos b t B). assert (G : K < threshold_bound b t).
  { destruct (algorithm_1_spec b q) as (J & E & A). unfold K, threshold_bound.
    rewrite A, number_add. set (m := min J (U b q)).
    destruct (le_lt_dec m t) as [G%number_le | G]; [nra |].
    assert (V : OPT b q - rent (tail q) t <= b * r b ^ t).
    { destruct t.
      - pose proof (OPT_least b q (Rent 0)). pose proof (at_most_1 _ T 0).
        unfold rent. simpl in *. nra.
      - apply (shrink B T _ _ []); simpl; try lia. intros u _ _. apply (OPT_least b q (Rent u)). }
    pose proof (rent_below_cost B T (t + (m - t)) J ltac:(lia)) as R. rewrite rent_add in R.
    pose proof (run_at_least T t (m - t) (m - 1) ltac:(lia)).
    pose proof (proj2 (U_spec b q B) (m - 1)%nat ltac:(lia)).
    assert (s b * (1 / s b) == 1) by (field; lra). assert (1 < s b * tail q (m - 1)) by nra.
    pose proof (number_pos (m - t) ltac:(lia)).
    assert ((m - t)%nat * tail q (m - 1) <= b * r b ^ t) by lra.
    replace m with (t + (m - t))%nat by lia. rewrite number_add. nra. }
  split; [easy |]. apply (Qle_lt_trans _ _ _ (loss_at_most K K B Dp (le_n K))), Q.max_lub_lt; auto.
  pose proof (bernoulli b t B). unfold threshold_bound. nra.
Qed.

(* The rational form of exp z <= 1/(1 - z). Drop a factor whose rate has the sign of z. *)
Lemma compound a c : 0 <= a -> 0 < c < 1 -> forall n t : nat,
  (1 + a) ^ n * (1 - c) ^ t * (1 - (n * a - t * c)) <= 1.
Proof.
  intros A R.
  assert (P : forall n t : nat, 0 < (1 + a) ^ n * (1 - c) ^ t).
  { intros. apply Qmult_lt_0_compat; apply power_pos; lra. }
  assert (Z : inject_Z 0%nat == 0) by easy.
  induction n as [| n IHn]; induction t as [| t IHt].
  - rewrite Z. simpl. lra.
  - pose proof (P 0%nat t). pose proof (number_nonneg t). rewrite power_S, number_S, Z in *.
    assert (0 <= c * (t * c + c)) by nra. nra.
  - pose proof (P n 0%nat). pose proof (number_nonneg n). specialize (IHn 0%nat).
    rewrite power_S, number_S, Z in *. assert (0 <= a * (n * a + a)) by nra. nra.
  - destruct (Qlt_le_dec (S n * a) (S t * c)) as [G | G].
    + pose proof (P (S n) t). rewrite (power_S _ t), (number_S t) in *.
      assert (0 <= c * (t * c + c - S n * a)) by nra. nra.
    + pose proof (P n (S t)). specialize (IHn (S t)). rewrite (power_S _ n), (number_S n) in *.
      assert (0 <= a * (n * a + a - S t * c)) by nra. nra.
Qed.

Theorem algorithm_1_log_holds : algorithm_1_log.
Proof.
  intros b p q x B Dp Dq (a & n & A & Grows & X). set (t := Z.to_nat (Qfloor (b * x))).
  enough (G : threshold_bound b (S t) <= robustness_bound b x).
  { destruct (algorithm_1_robust_holds b p q (S t) B Dp Dq). split; lra. }
  assert (F : t <= b * x < t + 1).
  { pose proof (number_nonneg n). assert (0 <= x) by nra.
    unfold t. rewrite Z2Nat.id by (apply (Qfloor_resp_le 0); nra).
    split; [apply Qfloor_le | rewrite <- (inject_Z_plus _ 1); apply Qlt_floor]. }
  destruct (r_spec b B) as [R R']. pose proof (power_pos (r b) t (proj1 R')).
  pose proof (compound a (1 / b) A ltac:(unfold r in R'; lra) n t) as E. fold (r b) in E.
  set (f := b * x - t). assert (0 <= f < 1) by (unfold f; lra).
  assert (V : b - f == b * (1 - (n * a - t * (1 / b)))) by (unfold f; rewrite X; field; lra).
  assert ((1 + a) ^ n * r b ^ t * (b - f) <= b) by (rewrite V; nra).
  assert (s b * r b ^ t <= (1 + a) ^ n * r b ^ t) by nra.
  assert (s b * r b ^ t * (b - f) <= b) by nra.
  assert ((b - 1) * (s b * r b ^ t) * (b - f) <= (b - 1 + f) * (b - f)) by nra.
  assert (Y : (b - 1) * (s b * r b ^ t) <= b - 1 + f) by (apply (Qmult_le_r _ _ (b - f)); lra).
  rewrite <- R in Y at 1. unfold threshold_bound, robustness_bound, f in *.
  rewrite number_S, power_S. lra.
Qed.
