(* Averages over a mix, and the easy half of Yao's principle. *)

Require Export Model.

Definition expect (m : list (Q * policy)) f := sum (fun x => fst x * f (snd x)) m.

Lemma expect_loss m b p : expect m (loss b p) = mix_loss b p m.
Proof. easy. Qed.

Lemma expect_add m f g : expect m (fun A => f A + g A) == expect m f + expect m g.
Proof. unfold expect. rewrite <- sum_add. apply sum_eq. intro. lra. Qed.

Lemma expect_scale m c f : expect m (fun A => c * f A) == c * expect m f.
Proof. unfold expect. rewrite <- sum_scale. apply sum_eq. intro. lra. Qed.

Lemma expect_sum {X} m (f : X -> policy -> Q) l :
  expect m (fun A => sum (fun j => f j A) l) == sum (fun j => expect m (f j)) l.
Proof.
  induction l as [| j l IH].
  - unfold expect. cbn [sum]. rewrite (sum_eq _ (fun _ => 0)), sum_const; intros; lra.
  - rewrite sum_cons, <- IH, <- expect_add. apply sum_eq. intro. now rewrite sum_cons.
Qed.

Lemma expect_at_least m : mix m -> forall g f, (forall A, g <= f A) -> g <= expect m f.
Proof.
  intros [Shares One] g f Each.
  enough (X : g * total (map fst m) <= expect m f) by (rewrite One in X; lra).
  clear One. unfold expect, total. induction m as [| x m IH]; [cbn [map sum]; lra |].
  apply Forall_cons_iff in Shares as [? Rest%IH]. specialize (Each (snd x)).
  cbn [map]. rewrite !sum_cons. nra.
Qed.

Lemma loss_nonneg b p A : 0 <= loss b p A.
Proof. pose proof (OPT_least b p A). unfold loss, OPT in *. lra. Qed.

(* A policy loses at least what any rival would save. *)
Lemma loss_against b p A rival : cost b p A - cost b p rival <= loss b p A.
Proof. pose proof (OPT_least b p rival). unfold loss, OPT in *. lra. Qed.

Lemma above_the_mean {X} (w f : X -> Q) g l : l <> [] -> (forall j, In j l -> 0 < w j) ->
  g * sum w l <= sum (fun j => w j * f j) l -> exists j, In j l /\ g <= f j.
Proof.
  induction l as [| j l IH]; [easy |]. rewrite !sum_cons. intros _ W Mean.
  destruct (Qlt_le_dec (f j) g); [| eauto with datatypes]. pose proof (W j (in_eq _ _)).
  destruct IH as (k & I & G); [intros ->; cbn [sum] in Mean; nra | auto with datatypes | nra |].
  eauto with datatypes.
Qed.

(* Draw truth j with weight w j. If the mix loses g on average, it loses g on some truth. *)
Lemma some_truth b (truth : nat -> list Q) w g l m : l <> [] -> (forall j, In j l -> 0 < w j) ->
  g * sum w l <= expect m (fun A => sum (fun j => w j * loss b (truth j) A) l) ->
  exists p, In p (map truth l) /\ g <= mix_loss b p m.
Proof.
  intros N W Mean. rewrite expect_sum, (sum_eq _ _ l (fun j => expect_scale m (w j) _)) in Mean.
  apply above_the_mean in Mean as (j & I & G); eauto using in_map.
Qed.

(* If each policy loses 2g on one of two truths, then each mix loses g on one of them. *)
Lemma either_truth b p q truths g : In p truths -> In q truths ->
  (forall A, 2 * g <= loss b p A \/ 2 * g <= loss b q A) -> forces b truths g.
Proof.
  intros Ip Iq Fails m Mix. assert (Both : forall A, 2 * g <= loss b p A + loss b q A).
  { intro A. pose proof (loss_nonneg b p A). pose proof (loss_nonneg b q A).
    destruct (Fails A); lra. }
  apply (expect_at_least m Mix) in Both. rewrite expect_add, !expect_loss in Both.
  destruct (Qlt_le_dec (mix_loss b p m) g); [exists q | exists p]; split; auto; lra.
Qed.
