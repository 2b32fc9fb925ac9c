(* The trade-off between the worst loss and the loss on a correct prediction. *)

Require Export UpperBounds Mixes.

Theorem trade_off_reached_holds : trade_off_reached.
Proof.
  intros b q H B Dq G A. split; [intros p Dp |]; unfold A.
  - rewrite (window_loss_holds b p q 1%nat H B Dp Dq ltac:(lia)).
    apply Q.min_le_iff. right. apply Q.max_lub; lra.
  - destruct (window_spec b q 0 H ltac:(lia)) as (K & -> & _ & Least).
    destruct (OPT_reached b q 0) as (J & E & _). rewrite Nat.add_0_r, loss_Rent, E.
    pose proof (shrunk_pos b (H + 1) B). unfold trade_off.
    destruct (window_nearly_cheapest 1 H B ltac:(lia) _ K (has_tails Dq)
                (fun t T => Least t ltac:(lia)) J) as [X | [X _]];
      cbn [seq] in X; rewrite !sum_cons in X; [lra |].
    replace (H + 2 - 1)%nat with (H + 1)%nat in X by lia. change (inject_Z 1%nat) with 1 in X. lra.
Qed.

(* The mass m ends at the rate 1/b for n days, and what is left of it ends on the next. *)
Fixpoint fade b m n := match n with O => [m] | S n => m / b :: fade b (m * r b) n end.

Lemma fade_spec b n : 1 < b -> forall m, 0 <= m ->
  Forall (Qle 0) (fade b m n) /\ length (fade b m n) = S n /\
  forall t, (t <= n)%nat -> total (skipn t (fade b m n)) == m * r b ^ t.
Proof.
  intro B. destruct (r_spec b B) as [_ R]. induction n; intros m M; cbn [fade].
  - repeat split; auto. intros [|] G; [| lia]. cbn [skipn]. rewrite total_cons.
    simpl. unfold total. simpl. lra.
  - destruct (IHn (m * r b) ltac:(nra)) as (P & N & E). repeat split; [| simpl; lia |].
    + constructor; auto. apply Qle_shift_div_l; lra.
    + intros [| t] G; cbn [skipn]; [| rewrite E, power_S by lia; lra].
      rewrite total_cons, (E 0%nat) by lia. simpl. unfold r. field. lra.
Qed.

Definition point T := repeat 0 T ++ [1].

Lemma point_total T : forall t, (t <= T)%nat -> total (skipn t (point T)) == 1.
Proof.
  induction T; intros [| t] G; try easy; [| apply IHT; lia].
  change (total (0 :: skipn 0 (point T)) == 1). rewrite total_cons, IHT; [easy | lia].
Qed.

Lemma point_spec T : distribution (point T) /\ (forall t, (t < T)%nat -> tail (point T) t == 1) /\
  forall K, (K <= T)%nat -> rent (tail (point T)) K == K.
Proof.
  assert (One : forall t, (t < T)%nat -> tail (point T) t == 1) by (intros; apply point_total; lia).
  repeat split; auto; [| apply (point_total T 0); lia |].
  - clear One. induction T; now constructor.
  - induction K; intro; [easy |]. now rewrite rent_S, number_S, IHK, One by lia.
Qed.

(* On one long season, a policy loses as much as it waits, up to M. *)
Lemma long_season b (M : nat) : 1 < b -> exists p, distribution p /\
  forall A, M <= loss b p A \/ exists K, A = Rent K /\ (K < M)%nat /\ K <= loss b p A.
Proof.
  intro B. set (T := (M + Z.to_nat (Qfloor b + 1))%nat). exists (point T).
  destruct (point_spec T) as (D & One & R). split; [easy |]. apply has_tails in D.
  assert (O : OPT b (point T) <= b).
  { rewrite (OPT_least b _ (Rent 0)). pose proof (at_most_1 _ D 0). cbn [cost seq sum]. nra. }
  assert (Late : forall K, (M <= K)%nat -> M + b <= C b (tail (point T)) K).
  { intros K G%number_le. destruct (le_lt_dec T K) as [E | E].
    - rewrite <- (rent_below_cost B D T K E), R by easy.
      pose proof (floor_pos b B). pose proof (Qlt_floor b).
      unfold T. rewrite number_add, Z2Nat.id by lia. lra.
    - unfold C. rewrite One, R by lia. lra. }
  intros [K |]; [destruct (le_lt_dec M K) as [G%Late |]; [left | right] | left].
  - rewrite loss_Rent. lra.
  - exists K. repeat split; auto. rewrite loss_Rent. unfold C. rewrite One, R by lia. lra.
  - destruct (never_is_late b (point T) (M + length (point T))) as [_ E]; [lia |].
    pose proof (Late (M + length (point T))%nat ltac:(lia)). unfold loss, OPT in *. lra.
Qed.

(* Every season left ends on day H + 1. Each threshold before that costs b, and waiting less. *)
Lemma cliff b H : 1 < b -> exists q, distribution q /\
  forall K, (K <= H)%nat -> trade_off b H <= loss b q (Rent K).
Proof.
  intro B. destruct (fade_spec b H B 1) as (P & N & E); [easy |].
  set (q := 0 :: fade b 1 H). exists q.
  assert (T : forall t, (t <= H)%nat -> tail q t == r b ^ t).
  { intros. unfold tail, q. rewrite Nat.add_1_r. cbn [skipn]. rewrite E by easy. lra. }
  assert (R : forall K, (K <= H + 1)%nat -> rent (tail q) K == b - b * r b ^ K).
  { induction K; intro; [unfold rent; simpl; lra |].
    rewrite rent_S, IHK, T, power_S by lia. generalize (r b ^ K). intro. unfold r. field. lra. }
  repeat split; [now constructor | unfold q; now rewrite total_cons, (E 0%nat) by lia |].
  intros K G. rewrite loss_Rent.
  assert (O : OPT b q <= C b (tail q) (H + 1)) by apply (OPT_least b q (Rent _)).
  unfold C, trade_off in *. rewrite R, tail_ends in O by (simpl; lia). rewrite R, T by lia. lra.
Qed.

Theorem trade_off_forced_holds : trade_off_forced.
Proof.
  intros b H B. destruct (cliff b H B) as (q & Dq & Early). exists q. split; [easy |].
  intros A Safe. destruct (long_season b (S H) B) as (p & Dp%Safe & Late).
  destruct (Late A) as [G | (K & -> & G & _)]; [rewrite number_S in G; lra | apply Early; lia].
Qed.

(* Each policy pays on the cliff or on the long season, so every mix does on average. *)
Theorem trade_off_for_mixes_holds : trade_off_for_mixes.
Proof.
  intros b H [| n] B G; [lia |]. destruct (cliff b n B) as (q & Dq & Early).
  exists q. split; [easy |]. intros m Mix Safe.
  destruct (long_season b (S n) B) as (p & Dp & Late). specialize (Safe p Dp).
  apply number_pos in G. pose proof (shrunk_pos b (S n) B).
  set (c := b * r b ^ S n / S n). assert (E : b * r b ^ S n == c * S n) by (unfold c; field; lra).
  assert (0 <= c) by nra. assert (Pays : forall A, c * S n <= loss b q A + c * loss b p A).
  { intro A. pose proof (best_is_optimal_holds b p A B Dp).
    pose proof (best_is_optimal_holds b q A B Dq).
    destruct (Late A) as [| (K & -> & F & _)]; [nra |]. specialize (Early K ltac:(lia)).
    unfold trade_off in Early. rewrite Nat.add_1_r in Early. nra. }
  apply (expect_at_least m Mix) in Pays. rewrite expect_add, expect_scale, !expect_loss in Pays.
  assert (mix_trade_off b H (S n) == c * (S n - H)) by (unfold mix_trade_off, c; field; lra).
  nra.
Qed.
