(* The inequalities behind the theorems, for any falling sequence P of tails. *)

Require Export Sums.

Record tails (P : nat -> Q) : Prop := {
  nonneg : forall t, 0 <= P t;
  at_most_1 : forall t, P t <= 1;
  falls : forall t u, (t <= u)%nat -> P u <= P t }.

Definition rent P K := sum P (seq 0 K).
Definition C b P K := rent P K + b * P K.

Lemma rent_S P K : rent P (S K) == rent P K + P K.
Proof. apply sum_last. Qed.

Lemma rent_add P K n : rent P (K + n) == rent P K + sum P (seq K n).
Proof. unfold rent. rewrite seq_app. apply sum_app. Qed.

Lemma r_spec b : 1 < b -> b * r b == b - 1 /\ 0 < r b < 1.
Proof. intro. assert (b * r b == b - 1) by (unfold r; field; lra). nra. Qed.

Lemma shrunk_pos b (n : nat) : 1 < b -> 0 < b * r b ^ n.
Proof. intro B. pose proof (power_pos (r b) n (proj1 (proj2 (r_spec b B)))). nra. Qed.

Section OneDistribution.
  Context {b P} (B : 1 < b) (T : tails P).

  Lemma run_at_most K n : sum P (seq K n) <= n * P K.
  Proof.
    rewrite <- (seq_length n K) at 2. apply sum_at_most. intros t I%in_seq. apply T. lia.
  Qed.

  Lemma run_at_least K n u : (K + n <= u + 1)%nat -> n * P u <= sum P (seq K n).
  Proof.
    intro. rewrite <- (seq_length n K) at 1. apply sum_at_least. intros t I%in_seq. apply T. lia.
  Qed.

  Lemma rent_grows K J : (K <= J)%nat -> rent P K <= rent P J.
  Proof.
    induction 1 as [| J]; [lra |]. rewrite rent_S. pose proof (nonneg P T J). lra.
  Qed.

  Lemma rent_below_cost K J : (K <= J)%nat -> rent P K <= C b P J.
  Proof. intros G%rent_grows. pose proof (nonneg P T J). unfold C. nra. Qed.

  Lemma delay K n : C b P (K + n) <= C b P K + n.
  Proof.
    unfold C. rewrite rent_add. pose proof (run_at_most K n). pose proof (at_most_1 P T K).
    pose proof (number_nonneg n). pose proof (falls P T K (K + n) ltac:(lia)). nra.
  Qed.

  Lemma worst_case (K J : nat) : C b P K - C b P J <= Qmax K (b - 1).
  Proof.
    apply Q.max_le_iff. destruct (le_lt_dec J K) as [G | G]; [left | right].
    - pose proof (delay J (K - J)) as D. replace (J + (K - J))%nat with K in D by lia.
      pose proof (number_le (K - J) K ltac:(lia)). lra.
    - apply rent_below_cost in G. rewrite rent_S in G.
      pose proof (at_most_1 P T K). unfold C at 1. nra.
  Qed.

  (* The last of a run costs at most (w - 1)/2 more than the run's mean. *)
  Lemma last_of_run K n : S n * C b P (K + n) <= sum (C b P) (seq K (S n)) + S n * n * (1 # 2).
  Proof.
    induction n; rewrite sum_last; [cbn [seq sum]; change (inject_Z 0%nat) with 0 |].
    - change (inject_Z 1%nat) with 1. lra.
    - pose proof (delay (K + n) 1) as D. replace (K + n + 1)%nat with (K + S n)%nat in D by lia.
      change (inject_Z 1%nat) with 1 in D. pose proof (number_nonneg n).
      rewrite !number_S in *. nra.
  Qed.

  Lemma run_cost K w :
    sum (C b P) (seq K w) <= w * rent P K + b * sum P (seq K w) + w * (w - 1) * (1 # 2) * P K.
  Proof.
    induction w; [cbn [seq sum]; change (inject_Z 0%nat) with 0; lra |].
    rewrite !sum_last, number_S. unfold C at 2. rewrite rent_add.
    pose proof (run_at_most K w). lra.
  Qed.

  (* What is left of theta shrinks by the factor r on each day that costs theta or more. *)
  Lemma shrink theta n : forall cheap e, (1 <= e)%nat -> (e + length cheap <= n)%nat ->
    (forall t, (t < n)%nat -> ~ In t cheap -> theta <= C b P t) ->
    theta - rent P n <= b * r b ^ e.
  Proof.
    induction n; intros cheap e E N dear; [lia |]. rewrite rent_S.
    destruct (in_dec Nat.eq_dec n cheap) as [I | O].
    - pose proof (remove_length_lt Nat.eq_dec _ _ I). pose proof (nonneg P T n).
      enough (theta - rent P n <= b * r b ^ e) by lra.
      apply (IHn (remove Nat.eq_dec n cheap)); try lia.
      intros t G O. apply dear; [lia |]. contradict O. apply in_in_remove; [lia | easy].
    - destruct e as [| e]; [lia |]. pose proof (dear n ltac:(lia) O) as D. unfold C in D.
      assert (theta - rent P n <= b * r b ^ e).
      { destruct e; [pose proof (at_most_1 P T n); simpl; nra |]. apply (IHn cheap); auto; lia. }
      rewrite power_S. destruct (r_spec b B) as [R ?].
      assert (b * r b * P n == (b - 1) * P n) by now rewrite R. nra.
  Qed.

  (* So a threshold that costs less than theta, and comes n days later still, has a thin tail. *)
  Lemma thin theta x t n K : theta - rent P t <= x -> C b P K < theta -> (t + n <= K)%nat ->
    n * P (t + n)%nat <= x.
  Proof.
    intros X D G%rent_below_cost. rewrite rent_add in G.
    pose proof (run_at_least t n (t + n) ltac:(lia)). lra.
  Qed.

  (* Each threshold's tail, averaged over w days. *)
  Definition averaged (w : nat) t := sum P (seq t w) / w.

  Lemma averaged_spec (w : nat) t : (1 <= w)%nat -> w * averaged w t == sum P (seq t w).
  Proof. intros W%number_pos. unfold averaged. field. lra. Qed.

  Lemma averaged_tails w : (1 <= w)%nat -> tails (averaged w).
  Proof.
    intro W. pose proof (number_pos w W). split; intro t; pose proof (averaged_spec w t W).
    - pose proof (sum_nonneg P (seq t w) (fun t _ => nonneg P T t)). nra.
    - pose proof (run_at_most t w). pose proof (at_most_1 P T t). nra.
    - intros u G. pose proof (averaged_spec w u W).
      enough (sum P (seq u w) <= sum P (seq t w)) by nra.
      rewrite (sum_shift P u), (sum_shift P t). apply sum_le. intros. apply T. lia.
  Qed.

  Lemma run_is_averaged w K : (1 <= w)%nat ->
    sum (C b P) (seq K w) == w * C b (averaged w) K + sum (rent P) (seq 0 w).
  Proof.
    intro W. unfold C. rewrite sum_add, sum_scale, <- (averaged_spec w K W).
    enough (sum (rent P) (seq K w) == w * rent (averaged w) K + sum (rent P) (seq 0 w)) by lra.
    induction K; [unfold rent at 2; simpl; lra |].
    pose proof (averaged_spec w K W) as A. rewrite sum_shift in IHK, A |- *.
    rewrite (sum_eq _ _ _ (fun j => rent_S P (K + j))), sum_add, rent_S. lra.
  Qed.
End OneDistribution.

(* P exceeds P' by at most D in all, on any distinct days. *)
Definition excess (P P' : nat -> Q) t := Qmax 0 (P t - P' t).
Definition above P P' D := forall l, NoDup l -> sum (excess P P') l <= D.

Section TwoDistributions.
  Context {b P P' D} (B : 1 < b) (A : above P P' D).
  Let d := excess P P'.

  Lemma moved l : sum P l <= sum P' l + sum d l.
  Proof.
    rewrite <- sum_add. apply sum_le. intros t _.
    pose proof (Q.le_max_r 0 (P t - P' t)). unfold d, excess. lra.
  Qed.

  Lemma excess_nonneg l : 0 <= sum d l.
  Proof. apply sum_nonneg. intros. apply Q.le_max_l. Qed.

  Lemma sum_moves l : NoDup l -> sum P l <= sum P' l + D.
  Proof. intros N%A. pose proof (moved l). fold d in N. lra. Qed.

  Lemma above_nonneg : 0 <= D.
  Proof. apply (A []). constructor. Qed.

  (* No tail weighs more than b + w - 1 in the summed cost of w distinct thresholds. *)
  Lemma mix_moves l : NoDup l -> sum (C b P) l <= sum (C b P') l + (b + length l - 1) * D.
  Proof.
    intros N%A. fold d in N.
    assert (E : sum (C b P) l <= sum (fun K => C b P' K + (D + (b - 1) * d K)) l).
    { apply sum_le. intros K _. pose proof (A _ (seq_NoDup (S K) 0)) as E.
      rewrite sum_last in E. pose proof (moved (seq 0 K)).
      assert (P K - P' K <= d K) by apply Q.le_max_r. fold d in E. simpl in E.
      unfold C, rent. nra. }
    rewrite !sum_add, sum_const, sum_scale in E. nra.
  Qed.

  (* The mix on the w thresholds from K on, priced by P, against K alone, priced by P'. *)
  Lemma mix_from K w : tails P -> tails P' -> (1 <= w)%nat ->
    sum (C b P) (seq K w) <= w * (C b P' K + (w - 1) * (1 # 2) * P K) + (b + w - 1) * D.
  Proof.
    intros T T' W%number_pos. pose proof (run_cost (b := b) T K w).
    pose proof (A _ (seq_NoDup (K + w) 0)) as E. rewrite seq_app, sum_app in E. fold d in E.
    pose proof (moved (seq 0 K)). pose proof (moved (seq K w)). pose proof (run_at_most T' K w).
    pose proof (excess_nonneg (seq 0 K)). pose proof (excess_nonneg (seq K w)).
    unfold C at 2. unfold rent in *. simpl in E. nra.
  Qed.

  (* Buying n days after K, priced by P, against any J from K on, priced by P'. *)
  Lemma ramp K J n : tails P -> tails P' -> (K <= J)%nat ->
    C b P (K + n) <= C b P' J + (b - 1) * P' K + (n + 1 - b) * P' J + L b (S n) * D.
  Proof.
    intros T T' G. pose proof (number_nonneg n).
    assert (F : L b (S n) == 1 + (b - 1) / (n + 1)) by (unfold L; rewrite number_S; field; lra).
    rewrite F. set (c := (b - 1) / (n + 1)).
    assert (E : b == 1 + c * (n + 1)) by (unfold c; field; lra). assert (0 <= c) by nra.
    assert (X : (n + 1) * P (K + n)%nat <= (n + 1) * P' K + D).
    { rewrite <- number_S. pose proof (run_at_least T K (S n) (K + n) ltac:(lia)).
      pose proof (sum_moves _ (seq_NoDup (S n) K)). pose proof (run_at_most T' K (S n)). lra. }
    assert (rent P (S (K + n)) <= rent P' (S (K + n)) + D) as Y by apply sum_moves, seq_NoDup.
    pose proof (rent_grows T' (S (K + n)) (J + S n) ltac:(lia)) as Z.
    pose proof (run_at_most T' J (S n)) as V.
    rewrite rent_add in Z. rewrite rent_S in Y. rewrite number_S in V.
    unfold C. clearbody c. rewrite E. nra.
  Qed.
End TwoDistributions.
