(* Finite sums, powers and sorting. Nothing here is about ski rental. *)

From Coq Require Export Lia Lqa Permutation Sorted.
From Coq Require Import Qpower.
Require Export Statements.

(* Lets a proof rewrite with an inequality. *)
#[export] Instance Qle_order : RelationClasses.PreOrder Qle.
Proof. split; [exact Qle_refl | exact Qle_trans]. Qed.

Lemma number_add (m n : nat) : (m + n)%nat == m + n.
Proof. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma number_S (n : nat) : S n == n + 1.
Proof. rewrite <- Nat.add_1_r. apply number_add. Qed.

Lemma number_le (m n : nat) : (m <= n)%nat -> m <= n.
Proof. rewrite <- Zle_Qle. lia. Qed.

Lemma number_nonneg (n : nat) : 0 <= n.
Proof. apply (number_le 0). lia. Qed.

Lemma number_pos (n : nat) : (1 <= n)%nat -> 1 <= n.
Proof. apply (number_le 1). Qed.

Lemma power_S x (n : nat) : x ^ S n == x * x ^ n.
Proof. rewrite <- Nat.add_1_l, Nat2Z.inj_add, Qpower_plus' by lia. reflexivity. Qed.

Lemma power_pos x (n : nat) : 0 < x -> 0 < x ^ n.
Proof. intro. induction n; [reflexivity | rewrite power_S; nra]. Qed.

Lemma sum_cons {A} (f : A -> Q) x l : sum f (x :: l) == f x + sum f l.
Proof. apply Qred_correct. Qed.

(* Induction on a list, with its sums and length written out. *)
Ltac by_list l :=
  induction l; cbn [length app]; rewrite ?sum_cons, ?number_S;
  [cbn [sum]; change (inject_Z 0%nat) with 0 |].

Section Sum.
  Context {A : Type}.
  Implicit Types (f g : A -> Q) (l m : list A).

  Lemma sum_app f l m : sum f (l ++ m) == sum f l + sum f m.
  Proof. by_list l; lra. Qed.

  Lemma sum_le f g l : (forall x, In x l -> f x <= g x) -> sum f l <= sum g l.
  Proof.
    by_list l; intro B; [lra |]. apply Qplus_le_compat; auto with datatypes.
  Qed.

  Lemma sum_eq f g l : (forall x, f x == g x) -> sum f l == sum g l.
  Proof. intro E. apply Qle_antisym; apply sum_le; intros; rewrite E; lra. Qed.

  Lemma sum_add f g l : sum (fun x => f x + g x) l == sum f l + sum g l.
  Proof. by_list l; lra. Qed.

  Lemma sum_scale c f l : sum (fun x => c * f x) l == c * sum f l.
  Proof. by_list l; lra. Qed.

  Lemma sum_const c l : sum (fun _ => c) l == length l * c.
  Proof. by_list l; lra. Qed.

  Lemma sum_at_most c f l : (forall x, In x l -> f x <= c) -> sum f l <= length l * c.
  Proof. rewrite <- sum_const. apply sum_le. Qed.

  Lemma sum_at_least c f l : (forall x, In x l -> c <= f x) -> length l * c <= sum f l.
  Proof. rewrite <- sum_const. apply sum_le. Qed.

  Lemma sum_nonneg f l : (forall x, In x l -> 0 <= f x) -> 0 <= sum f l.
  Proof. intro B. apply sum_at_least in B. lra. Qed.

  (* Distinct terms sum to no more than a list that holds all the positive ones. *)
  Lemma sum_within f l : NoDup l -> forall m,
    (forall x, In x m -> 0 <= f x) -> (forall x, In x l -> In x m \/ f x <= 0) ->
    sum f l <= sum f m.
  Proof.
    induction 1 as [| x l new _ IH]; intros m P B; [now apply sum_nonneg |].
    rewrite sum_cons. destruct (B x (in_eq _ _)) as [I | Z].
    - destruct (in_split _ _ I) as (u & v & ->).
      enough (E : sum f l <= sum f (u ++ v)) by (rewrite sum_app in *; rewrite sum_cons; lra).
      apply IH; intros y J.
      + apply P. rewrite in_app_iff in *. simpl. tauto.
      + specialize (B y (in_cons _ _ _ J)). rewrite in_app_iff in *. simpl in B.
        intuition congruence.
    - enough (sum f l <= sum f m) by lra. auto with datatypes.
  Qed.

  Lemma insert_permutes f x l : Permutation (insert f x l) (x :: l).
  Proof.
    induction l; simpl; [easy |]. destruct Qle_bool; [easy |]. rewrite IHl. constructor.
  Qed.

  Lemma sort_permutes f l : Permutation (sort f l) l.
  Proof. induction l; simpl; [easy |]. now rewrite insert_permutes, IHl. Qed.

  Lemma sort_sorts f l : StronglySorted (fun x y => f x <= f y) (sort f l).
  Proof.
    induction l as [| x l IH]; simpl; [constructor |].
    induction IH as [| y m M IH B]; simpl; [repeat constructor |].
    destruct Qle_bool eqn:E; [apply Qle_bool_iff in E |]; repeat constructor; auto.
    - eapply Forall_impl, B. simpl. intros. lra.
    - rewrite insert_permutes. constructor; auto.
      rewrite <- Bool.not_true_iff_false, Qle_bool_iff in E. lra.
  Qed.

  Lemma sort_split f l u x v : sort f l = u ++ x :: v ->
    (forall y, In y u -> f y <= f x) /\ (forall y, In y v -> f x <= f y).
  Proof.
    intro E. pose proof (sort_sorts f l) as M. rewrite E in M. clear E.
    induction u; apply StronglySorted_inv in M as [M B]; rewrite Forall_forall in B; [easy |].
    destruct (IHu M). split; auto. intros y [<- | I]; [apply B, in_elt | auto].
  Qed.

  Lemma sort_head f l d x : In x l -> In (hd d (sort f l)) l /\ f (hd d (sort f l)) <= f x.
  Proof.
    rewrite <- !(sort_permutes f l) at 1. intro I.
    split; [rewrite <- (sort_permutes f l) at 2 |]; destruct (sort f l) eqn:E; try easy.
    - now left.
    - destruct I as [<- | I]; [simpl; lra | now apply (sort_split f l [] _ _ E)].
  Qed.
End Sum.

Lemma sum_last f K n : sum f (seq K (S n)) == sum f (seq K n) + f (K + n)%nat.
Proof. rewrite seq_S, sum_app, sum_cons. simpl. lra. Qed.

Lemma sum_shift f K n : sum f (seq K n) == sum (fun j => f (K + j)%nat) (seq 0 n).
Proof. induction n; [easy |]. now rewrite !sum_last, IHn. Qed.

(* The exchange argument: l is cheapest up to y, if the level theta parts it from the rest. *)
Lemma exchange (f : nat -> Q) theta y l m : 0 <= y -> NoDup m -> length l = length m ->
  (forall x, In x l -> f x <= theta) -> (forall x, In x m -> ~ In x l -> theta <= f x + y) ->
  sum f l <= sum f m + length l * y.
Proof.
  intros Y N E cheap dear. set (g x := Qmax 0 (theta - y - f x)).
  assert (M : length m * (theta - y) <= sum (fun x => g x + f x) m).
  { apply sum_at_least. intros x _. pose proof (Q.le_max_r 0 (theta - y - f x)). unfold g. lra. }
  assert (sum g m <= sum g l).
  { apply sum_within; auto; intros x I; [apply Q.le_max_l |].
    destruct (in_dec Nat.eq_dec x l) as [| O]; auto.
    right. specialize (dear x I O). apply Q.max_lub; lra. }
  assert (B : sum (fun x => g x + f x) l <= length l * theta).
  { apply sum_at_most. intros x I. specialize (cheap x I).
    enough (g x <= theta - f x) by lra. apply Q.max_lub; lra. }
  rewrite sum_add in M, B. rewrite <- E in M. lra.
Qed.
