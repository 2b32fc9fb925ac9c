(* The costs and distances of distributions that are given by their atoms, or by their tails. *)

Require Export UpperBounds Mixes.

Lemma number_mul (m n : nat) : (m * n)%nat == m * n.
Proof. now rewrite Nat2Z.inj_mul, inject_Z_mult. Qed.

(* Restate each inequality between whole numbers in the rationals, where lra and nra work. *)
Ltac in_rationals :=
  repeat match goal with
         | H : (_ <= _)%nat |- _ => apply number_le in H
         | H : (_ < _)%nat |- _ => apply number_le in H
         end;
  repeat first [rewrite number_add in * | rewrite number_mul in * | rewrite number_S in *];
  change (inject_Z 0%nat) with 0 in *.

(* Take the cases of each comparison of days in the goal, and drop the impossible ones. *)
Ltac by_days :=
  repeat (match goal with
          | |- context [(?t <=? ?u)%nat] => destruct (Nat.leb_spec t u)
          | |- context [(?t <? ?u)%nat] => destruct (Nat.ltb_spec t u)
          | |- context [(?t =? ?u)%nat] => destruct (Nat.eqb_spec t u)
          end; cbn [andb]; try lia).

Lemma ceil_spec b : 1 < b -> b <= ceil b /\ (2 <= ceil b)%nat.
Proof.
  intro B. pose proof (Qle_ceiling b).
  assert (1 < Qceiling b)%Z by (rewrite Zlt_Qlt; change (inject_Z 1) with 1; lra).
  unfold ceil. split; [now rewrite Z2Nat.id by lia | lia].
Qed.

(* On a distribution that ends by day N, each policy acts as a threshold of N or less. *)
Definition capped N A := match A with Rent K => min K N | Never => N end.

Lemma capped_at_most N A : (capped N A <= N)%nat.
Proof. destruct A; simpl; lia. Qed.

Lemma cost_capped b p N A : (forall t, (N <= t)%nat -> tail p t == 0) ->
  cost b p A == cost b p (Rent (capped N A)).
Proof.
  intro Ends. assert (Late : forall K, (N <= K)%nat -> C b (tail p) K == C b (tail p) N).
  { induction 1; [easy |]. unfold C in *. rewrite rent_S, !Ends in * by lia. lra. }
  destruct A as [K |]; cbn [capped].
  - destruct (Nat.min_spec K N) as [[_ ->] | [G ->]]; [easy | now apply Late].
  - destruct (never_is_late b p (N + length p)) as [_ <-]; [lia | apply Late; lia].
Qed.

(** Distances *)

(* The two sequences of tails differ by D or less in all. *)
Definition apart (P P' : nat -> Q) D := forall n, sum (fun t => Qabs (P t - P' t)) (seq 0 n) <= D.

Lemma apart_via P P' P'' D D' : apart P P' D -> apart P' P'' D' -> apart P P'' (D + D').
Proof.
  intros A A' n. pose proof (Qplus_le_compat _ _ _ _ (A n) (A' n)) as Both.
  rewrite <- Both, <- sum_add. apply sum_le. intros t _. repeat apply Qabs_case; lra.
Qed.

Lemma apart_sym P P' D : apart P P' D -> apart P' P D.
Proof. intros A n. rewrite <- (A n). apply sum_le. intros. now rewrite Qabs_Qminus. Qed.

(* Tails that differ only on the l days from K on, and there by gap t at most. *)
Lemma apart_on {P P' D} K l gap : sum gap (seq K l) <= D ->
  (forall t, (K <= t < K + l)%nat -> - gap t <= P t - P' t <= gap t) ->
  (forall t, ~ (K <= t < K + l)%nat -> P t == P' t) -> apart P P' D.
Proof.
  intros Total Inside Outside n. rewrite <- Total, (sum_within _ _ (seq_NoDup n 0) (seq K l)).
  - apply sum_le. intros t I%in_seq. now apply Qabs_Qle_condition, Inside.
  - intros. apply Qabs_nonneg.
  - intros t _. destruct (in_dec Nat.eq_dec t (seq K l)) as [| O]; [auto | right].
    rewrite in_seq in O. apply Outside in O. apply Qabs_case; lra.
Qed.

(** By atoms *)

Lemma total_put T x : forall p t,
  total (skipn t (put T x p)) == (if (t <=? T)%nat then x else 0) + total (skipn t p).
Proof.
  assert (Empty : total [] == 0) by easy.
  induction T as [| T IH]; intros [| y p] [| t]; cbn [put hd tl skipn Nat.leb];
    rewrite ?total_cons, ?IH, ?skipn_nil;
    try pose proof (IH [] 0%nat); try pose proof (IH p 0%nat); cbn [skipn Nat.leb] in *; lra.
Qed.

Lemma total_atoms l t :
  total (skipn t (atoms l)) == sum (fun a => if (t <=? fst a)%nat then snd a else 0) l.
Proof.
  induction l as [| a l IH]; [now destruct t |].
  cbn [atoms fold_right]. now rewrite total_put, sum_cons, <- IH.
Qed.

Lemma put_nonneg T x : 0 <= x -> forall p, Forall (Qle 0) p -> Forall (Qle 0) (put T x p).
Proof. intro. induction T; intros p []; cbn [put hd tl]; constructor; auto; lra. Qed.

Lemma atoms_distribution l :
  Forall (fun a => 0 <= snd a) l -> sum snd l == 1 -> distribution (atoms l).
Proof.
  intros Masses One. split; [clear One | now rewrite (total_atoms l 0)].
  induction Masses; [constructor | now apply put_nonneg].
Qed.

(* The paper's own definition of cost: the mean bill. *)
Lemma cost_atoms b l K : cost b (atoms l) (Rent K) ==
  sum (fun a : nat * Q => snd a * if (fst a <=? K)%nat then fst a : Q else K + b) l.
Proof.
  change (cost b (atoms l) (Rent K)) with (C b (tail (atoms l)) K). unfold C.
  assert (Rents : rent (tail (atoms l)) K == sum (fun a : nat * Q => snd a * min (fst a) K) l).
  { induction K as [| K IH].
    - rewrite (sum_eq _ (fun _ => 0)), sum_const; [unfold rent; simpl; lra |].
      intro. rewrite Nat.min_0_r. in_rationals. lra.
    - rewrite rent_S, IH. unfold tail. rewrite total_atoms, <- sum_add. apply sum_eq. intro a.
      by_days; [rewrite !Nat.min_r, number_S by lia | rewrite !Nat.min_l by lia]; lra. }
  rewrite Rents. unfold tail. rewrite total_atoms, <- sum_scale, <- sum_add. apply sum_eq. intro a.
  by_days; [rewrite Nat.min_r by lia | rewrite Nat.min_l by lia]; lra.
Qed.

(* For a written-out list of atoms: reduce a distribution, a tail or a cost to arithmetic. *)
Ltac written_out := rewrite ?sum_cons; cbn [sum fst snd].
Ltac masses := apply atoms_distribution; [repeat constructor; cbn [snd] | written_out].
Ltac tails_of_atoms := unfold tail; rewrite !total_atoms; written_out; by_days.
Ltac bills := rewrite !cost_atoms; written_out; by_days; in_rationals.

(* A policy loses at least what threshold J would save, if the season ends by day N. *)
Lemma loss_atoms b l N J A g : Forall (fun a => fst a <= N)%nat l ->
  g <= cost b (atoms l) (Rent (capped N A)) - cost b (atoms l) (Rent J) -> g <= loss b (atoms l) A.
Proof.
  intros Ends G. rewrite <- (loss_against b _ A (Rent J)), (cost_capped b _ N A); [easy |].
  intros t Late. unfold tail. rewrite total_atoms. clear G.
  induction Ends as [| a l ? _ IH]; [easy |]. rewrite sum_cons, IH. by_days. lra.
Qed.

Ltac against N J :=
  apply (loss_atoms _ _ N J); [repeat (constructor; [cbn [fst]; lia |]); constructor |].

(* Moving a mass x from day u to day u + n. *)
Lemma apart_moved P P' u (n : nat) x : 0 <= x ->
  (forall t, P t == P' t + if ((u <=? t) && (t <? u + n))%nat then x else 0) -> apart P P' (n * x).
Proof.
  intros X Moved. apply (apart_on u n (fun _ => x)).
  - now rewrite sum_const, seq_length.
  - intros t G. rewrite Moved. by_days. lra.
  - intros t G. rewrite Moved. by_days; lra.
Qed.

Lemma eta_apart p q D : apart (tail p) (tail q) D -> eta p q <= D.
Proof. intro A. apply A. Qed.

(** By tails *)

Lemma total_drops l : forall mass t, total (skipn t (drops mass l)) == nth t (mass :: l) 0.
Proof.
  induction l as [| x l IH]; intros mass [| t]; cbn [drops skipn].
  - rewrite total_cons. unfold total. simpl. lra.
  - now destruct t.
  - rewrite total_cons, (IH x 0%nat). simpl. lra.
  - apply IH.
Qed.

Lemma tail_with_tails P N t : tail (with_tails P N) t == if (t <? N)%nat then P t else 0.
Proof.
  unfold tail, with_tails. rewrite total_drops, Nat.add_1_r. cbn [nth]. by_days.
  - rewrite (nth_indep _ 0 (P 0%nat)), map_nth, seq_nth; now rewrite ?map_length, ?seq_length.
  - rewrite nth_overflow; now rewrite ?map_length, ?seq_length.
Qed.

Lemma with_tails_distribution P N : tails P -> distribution (with_tails P N).
Proof.
  intro T. split; [| apply (total_drops _ 1 0)].
  enough (Drops : forall K mass, P K <= mass -> Forall (Qle 0) (drops mass (map P (seq K N))))
    by apply Drops, T.
  induction N as [| N IH]; intros K mass G; pose proof (nonneg P T K); cbn [seq map drops];
    constructor; auto; try lra.
  apply IH, T. lia.
Qed.

Lemma rent_same P P' K : (forall t, (t < K)%nat -> P t == P' t) -> rent P K == rent P' K.
Proof. intro E. apply Qle_antisym; apply sum_le; intros t I%in_seq; now rewrite E by lia. Qed.

(* Threshold N never buys. *)
Definition bill b P N K := rent P K + if (K <? N)%nat then b * P K else 0.

Lemma cost_with_tails b P N A : cost b (with_tails P N) A == bill b P N (capped N A).
Proof.
  rewrite (cost_capped b _ N A) by (intros; rewrite tail_with_tails; now by_days).
  pose proof (capped_at_most N A). cbn [cost]. fold (rent (tail (with_tails P N)) (capped N A)).
  unfold bill. rewrite (rent_same _ P); intros; rewrite tail_with_tails; by_days; lra.
Qed.

Lemma loss_with_tails b P N A J : (J <= N)%nat ->
  bill b P N (capped N A) - bill b P N J <= loss b (with_tails P N) A.
Proof.
  intro. rewrite <- (loss_against b _ A (Rent J)), !cost_with_tails. cbn [capped].
  now rewrite Nat.min_l.
Qed.

Lemma eta_with_tails P P' N D : apart P P' D -> eta (with_tails P N) (with_tails P' N) <= D.
Proof.
  intro A. apply eta_apart. intro n. rewrite <- (A n). apply sum_le. intros t _.
  rewrite !tail_with_tails. by_days; [lra | apply Qabs_nonneg].
Qed.

(* A threshold whose own tail stays put counts each other tail at most once. *)
Lemma bill_moves b P P' N K D : apart P P' D -> P K == P' K -> bill b P N K <= bill b P' N K + D.
Proof.
  intros A Same. enough (rent P K <= rent P' K + D) by (unfold bill; by_days; rewrite ?Same; lra).
  enough (rent P K <= rent P' K + sum (fun t => Qabs (P t - P' t)) (seq 0 K))
    by (specialize (A K); lra).
  unfold rent. rewrite <- sum_add. apply sum_le. intros. apply Qabs_case; lra.
Qed.
