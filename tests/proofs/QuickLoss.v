(* A bound on the loss that is quick to compute. The controls need it: [best] is slow at b = 50. *)

Require Export Mixes.

(* The least cost, from the last day backwards. *)
Fixpoint cheapest b (p : list Q) :=
  match p with
  | [] => 0
  | _ :: rest => let t := total rest in Qred (Qmin (b * t) (t + cheapest b rest))
  end.

Lemma cheapest_spec b p : forall K, cheapest b p <= C b (tail p) K.
Proof.
  induction p as [| x p IH]; intro K.
  - now rewrite (proj2 (never_is_late b [] K (Nat.le_0_l K))).
  - cbn [cheapest]. rewrite Qred_correct. apply Q.min_le_iff. destruct K; [left | right].
    + change (b * total p <= 0 + b * total p). lra.
    + specialize (IH K). unfold C, rent in *. rewrite <- cons_seq, sum_cons, sum_shift.
      change (total p + cheapest b p <= total p + sum (tail p) (seq 0 K) + b * tail p K). lra.
Qed.

Lemma quick_loss b p A : loss b p A <= cost b p A - cheapest b p.
Proof.
  destruct (OPT_reached b p 0) as (K & E & _). pose proof (cheapest_spec b p K).
  unfold loss, OPT in *. lra.
Qed.

Lemma quick_mix_loss b m : mix m -> forall p,
  mix_loss b p m <= let least := cheapest b p in expect m (fun A => cost b p A - least).
Proof.
  intros [Shares _] p. rewrite Forall_map, Forall_forall in Shares. apply sum_le. intros x I%Shares.
  pose proof (quick_loss b p (snd x)). nra.
Qed.
