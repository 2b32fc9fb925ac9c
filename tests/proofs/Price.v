(* The price of not knowing the error. *)

Require Export Instances.

Section EarlyOrLate.
  Context {b e : Q} {t0 T : nat} (B : 1 < b) (Days : (1 <= t0 <= T)%nat) (Error : 0 < e < t0).
  Let N := (ceil b + T + 1)%nat.
  Let p_hat := early_or_late b e t0 T.

  Lemma moved_mass (t : nat) : (t0 <= t)%nat ->
    t * (e / t) == e /\ 0 < e / t <= e / t0 /\ e / t0 < 1.
  Proof.
    intros G%number_le. pose proof (number_pos t0 (proj1 Days)).
    assert (t * (e / t) == e) by (field; lra). assert (t0 * (e / t0) == e) by (field; lra).
    assert (0 < e / t) by nra. repeat split; nra.
  Qed.

  Lemma late_truths_near l : (forall t, In t l -> t0 <= t)%nat ->
    near p_hat e (map (late_truth b e t0 T) l).
  Proof.
    intro Late. split; [pose proof (moved_mass t0 (le_n _)); masses; lra |].
    intros p (t & <- & (Moved & ?)%Late%moved_mass)%in_map_iff. split; [masses; lra |].
    rewrite <- Moved at 2. apply eta_apart, (apart_moved _ _ 1); [lra |].
    intro. unfold late_truth, p_hat, early_or_late. tails_of_atoms; lra.
  Qed.

  (* Step 1. On the prediction, each day of waiting after the first wastes 1 - e/t0. *)
  Lemma waiting_fails A (t : nat) : (t <= T)%nat -> (t < capped N A)%nat ->
    (1 - e / t0) * t <= loss b p_hat A.
  Proof.
    intros. destruct (ceil_spec b B), (moved_mass t0 (le_n _)) as (_ & ? & ?).
    against N 1%nat. fold N. set (K := capped N A) in *. clearbody K. unfold N. bills; nra.
  Qed.

  (* Step 2. On truth t, a threshold of t or less buys for the mass that has moved. *)
  Lemma buying_fails A (t : nat) : (t0 <= t <= T)%nat -> (capped N A <= t)%nat ->
    single_price b e t <= loss b (late_truth b e t0 T t) A.
  Proof.
    intros [G ?] Soon. destruct (ceil_spec b B), (moved_mass t G) as (_ & [? ?] & ?).
    against N (t + 1)%nat. fold N. set (K := capped N A) in *. clearbody K.
    pose proof (number_nonneg K). pose proof (number_nonneg t).
    unfold N, single_price. setoid_replace (b * e / t) with (b * (e / t)) by (unfold Qdiv; lra).
    bills; nra.
  Qed.

  (* Step 3, for one policy: on each day from t0 on, it has either bought or waited. *)
  Lemma bought_or_waited A D : 0 < D -> D <= b * e - T * (T + 1) -> forall n : nat,
    (t0 + n <= T + 1)%nat ->
    n <= sum (fun t : nat => t / D * loss b (late_truth b e t0 T t) A) (seq t0 n)
         + 1 / (1 - e / t0) * loss b p_hat A.
  Proof.
    intros D0 Room. destruct (moved_mass t0 (le_n _)) as (_ & _ & Rest).
    assert (Rate : (1 - e / t0) * (1 / (1 - e / t0)) == 1)
      by (generalize dependent (e / t0); intros; field; lra).
    assert (0 < 1 / (1 - e / t0)) by nra. pose proof (loss_nonneg b p_hat A).
    assert (Weight : forall t : nat, D * (t / D) == t /\ 0 <= t / D).
    { intro t. pose proof (number_nonneg t). assert (D * (t / D) == t) by (field; lra).
      split; nra. }
    induction n as [| n IH]; intro G; [cbn [seq sum]; in_rationals; nra |].
    destruct (le_lt_dec (capped N A) (t0 + n)) as [Bought | Waited].
    - rewrite sum_last, number_S. specialize (IH ltac:(lia)). set (t := (t0 + n)%nat) in *.
      enough (1 <= t / D * loss b (late_truth b e t0 T t) A) by lra.
      pose proof (buying_fails A t ltac:(lia) Bought) as Fails. destruct (Weight t) as [W _].
      pose proof (number_pos t ltac:(lia)). pose proof (number_le t T ltac:(lia)).
      assert (t * single_price b e t == b * e - t * (t + 1)) by (unfold single_price; field; lra).
      assert (D <= t * loss b (late_truth b e t0 T t) A) as Dear by nra.
      rewrite <- W in Dear at 1. nra.
    - pose proof (waiting_fails A (S n) ltac:(lia) ltac:(lia)).
      set (truths := sum _ _). enough (0 <= truths) by nra. apply sum_nonneg. intros t _.
      apply Qmult_le_0_compat; [apply Weight | apply loss_nonneg].
  Qed.
End EarlyOrLate.

Lemma sum_of_days (K n : nat) : sum (fun t : nat => t) (seq K n) == n * (2 * K + n - 1) * (1 # 2).
Proof.
  induction n; [cbn [seq sum]; in_rationals; lra | rewrite sum_last, IHn; in_rationals; lra].
Qed.

Theorem price_for_mixes_holds : price_for_mixes.
Proof.
  intros b e c t0 T B Days Small Room p_hat. pose proof (number_nonneg T).
  assert (Error : 0 < e < t0) by (split; nra). set (n := (T + 1 - t0)%nat).
  split; [apply late_truths_near; auto; intros t I%in_seq; lia |]. intros m Mix Consistent.
  set (D := b * e - T * (T + 1)). assert (D0 : 0 < D) by (unfold D; lra).
  apply (some_truth b _ (fun t : nat => t / D)); fold n.
  { destruct n eqn:E; [lia | easy]. }
  { intros t I%in_seq. pose proof (number_pos t ltac:(lia)). apply Qlt_shift_div_l; lra. }
  pose proof (fun A => bought_or_waited B Days Error A D D0 (Qle_refl _) n ltac:(lia)) as Each.
  apply (expect_at_least m Mix) in Each. rewrite expect_add, expect_scale, expect_loss in Each.
  destruct (moved_mass Days Error t0 (le_n _)) as (_ & _ & Rest).
  assert (0 < 1 / (1 - e / t0)) by (apply Qlt_shift_div_l; lra). fold p_hat in Each.
  enough (mix_price b e c t0 T * sum (fun t : nat => t / D) (seq t0 n)
          == n - 1 / (1 - e / t0) * c) by nra.
  rewrite (sum_eq _ (fun t : nat => / D * t)), sum_scale, sum_of_days by (intro; unfold Qdiv; lra).
  assert (Count : n == T - t0 + 1).
  { assert (E : (n + t0)%nat == (T + 1)%nat) by (now replace (n + t0)%nat with (T + 1)%nat by lia).
    rewrite !number_add in E. change (inject_Z 1%nat) with 1 in E. lra. }
  pose proof (number_pos n ltac:(lia)). unfold mix_price. fold D. rewrite Count in *.
  field. repeat split; lra.
Qed.

Theorem price_for_thresholds_holds : price_for_thresholds.
Proof.
  intros b e c T B E0 C0 Room. assert (Error : 0 < e < T) by lra.
  assert (Days : (1 <= T <= T)%nat) by (destruct T; [in_rationals; lra | lia]).
  split; [apply (late_truths_near Days Error [T]); intros t [<- | []]; lia |].
  intros A Consistent. destruct (le_lt_dec (capped (ceil b + T + 1) A) T) as [Soon | Late].
  - now apply buying_fails.
  - destruct (moved_mass Days Error T (le_n _)) as [Moved _].
    apply (waiting_fails B Days Error) in Late; [lra | lia].
Qed.
