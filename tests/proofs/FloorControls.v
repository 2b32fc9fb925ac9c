(* Each floor has an instance that meets its premises, and a policy or a mix that loses less than
   a larger floor on every truth of that instance. *)

Require Import Controls QuickLoss.

Lemma none_reaches {X} {f more : X -> Q} {g l} : (exists x, In x l /\ g <= f x) ->
  (forall x, f x <= more x) -> existsb (fun x => Qle_bool g (more x)) l <> false.
Proof.
  intros (x & I & G) More. apply Bool.not_false_iff_true, existsb_exists. exists x.
  now rewrite Qle_bool_iff, <- More.
Qed.

(* The premises of [instance] are true by computation, and no truth makes [answer] lose so much. *)
Ltac escape instance answer :=
  let wrong := fresh in
  pose proof instance as wrong; premises wrong;
  destruct wrong as [_ wrong]; specialize (wrong answer); premises wrong;
  lazymatch type of answer with
  | policy => apply (none_reaches wrong (fun p => quick_loss _ p answer))
  | _ => apply (none_reaches wrong (quick_mix_loss _ answer ltac:(computed)))
  end;
  vm_cast_no_check (eq_refl false).

Theorem example_1_control : ~ (example_1 with example_1_floor := fun b => (101 # 100) * (b - 1)).
Proof. intro X. refute (fun B N => proj2 (proj2 (proj2 (X 4%nat 3%nat B N)))). Qed.

(* The floors of Theorems 3 and 5 are for even odds, and leave room: a better coin is closer. *)
Theorem theorem_3_control :
  ~ (theorem_3 with theorem_3_floor := fun b m => (28 # 10) * theorem_3_floor b m).
Proof.
  intro X. escape (X 20%nat 2%nat) [(207 # 1000, Rent 1); (218 # 1000, Rent 2);
    (575 # 1000, Never)].
Qed.

Theorem theorem_4_control :
  ~ (theorem_4 with theorem_4_floor := fun b => (105 # 100) * theorem_4_floor b).
Proof. intro X. escape (X 50%nat) [(48 # 100, Rent 2); (52 # 100, Never)]. Qed.

Theorem theorem_5_control :
  ~ (theorem_5 with theorem_5_floor := fun b => (15 # 10) * theorem_5_floor b).
Proof. intro X. escape (X 36%nat) [(258 # 1000, Rent 1); (742 # 1000, Never)]. Qed.

(* Threshold H never loses more than H, and meets the floor exactly. *)
Theorem theorem_6_control :
  ~ (theorem_6 with theorem_6_floor := fun b D H => (101 # 100) * theorem_6_floor b D H).
Proof.
  intro X. destruct (X 4 5%nat 13%nat 3%nat eq_refl ltac:(lia)) as [_ Forced].
  apply (Forced [(1, Rent 3)]); [computed | | reflexivity]. intros p Dp.
  unfold mix_loss. rewrite sum_cons. cbn [sum fst snd]. rewrite Qmult_1_l, Qplus_0_r.
  now apply (loss_at_most (b := 4) 3 3).
Qed.

Theorem mix_floor_forced_control :
  ~ (mix_floor_forced with mix_floor := fun b e l n => (105 # 100) * mix_floor b e l n).
Proof. intro X. escape (X 50 (1 # 50) 1%nat 2%nat) [(1 # 2, Rent 1); (1 # 2, Rent 2)]. Qed.

Theorem single_floor_forced_control :
  ~ (single_floor_forced with single_floor := fun b l => (105 # 100) * single_floor b l).
Proof. intro X. escape (X 50 (2 # 50) 1%nat) (Rent 2). Qed.

Theorem price_for_mixes_control :
  ~ (price_for_mixes with mix_price := fun b e c t0 T => (105 # 100) * mix_price b e c t0 T).
Proof. intro X. escape (X 25 (9 # 10) (1 # 20) 1%nat 1%nat) [(1 # 2, Rent 1); (1 # 2, Rent 2)]. Qed.

Theorem price_for_thresholds_control :
  ~ (price_for_thresholds with single_price := fun b e T => (105 # 100) * single_price b e T).
Proof.
  intro X. refute (fun B E C T => proj2 (X 25 (9 # 10) (1 # 20) 1%nat B E C T) (Rent 1)).
Qed.
