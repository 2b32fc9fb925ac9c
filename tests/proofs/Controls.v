(* Each statement has an instance that meets its premises, and on which a smaller bound fails.
   So none holds for want of instances, or because its bound is out of all proportion. *)

Require Export TradeOff.

(* The statement itself, with [bound] replaced by [other] wherever it stands. *)
Notation "statement 'with' bound := other" :=
  ltac:(let body := eval red in statement in
        match eval pattern bound in body with ?hole _ => exact (hole other) end)
  (at level 70, bound at level 0, only parsing).

Ltac computed := repeat (split || constructor); vm_compute; (easy || lia).

Ltac premises wrong :=
  repeat match type of wrong with ?premise -> _ => specialize (wrong ltac:(computed)) end.

(* The premises of [instance] are true by computation, and its conclusion is false. *)
Ltac refute instance :=
  let wrong := fresh in
  pose proof instance as wrong; premises wrong;
  vm_compute in wrong; intuition discriminate.

Definition sure_of_4 := point 4.
Definition sure_of_5 := point 5.
Definition sure_of_9 := point 9.

(* At b = 9: the rate 1/b while the tail is above 1/s, and the rest of the mass b days later. *)
Definition slow := 0 :: removelast (fade 9 1 9) ++ repeat 0 8 ++ [r 9 ^ 9].

Theorem best_is_optimal_control :
  ~ (best_is_optimal with loss := fun b p A => loss b p A - (1 # 100)).
Proof. intro X. refute (X 4 sure_of_9 (Rent 0)). Qed.

(* Three instances each, on which one term is nearly the whole bound: the width's, the error's,
   and the cap's. *)
Definition smaller_shortlist :=
  shortlist_loss with shortlist_bound := fun b e w H => (99 # 100) * shortlist_bound b e w H.

Theorem shortlist_loss_control : ~ smaller_shortlist.
Proof. intro X. refute (X 4 sure_of_9 sure_of_9 3%nat 30%nat). Qed.

Theorem shortlist_error_control : ~ smaller_shortlist.
Proof. intro X. refute (X 4 sure_of_5 sure_of_4 1%nat 30%nat). Qed.

Theorem shortlist_cap_control : ~ smaller_shortlist.
Proof. intro X. refute (X 4 (0 :: fade 4 1 5) (0 :: fade 4 1 5) 1%nat 5%nat). Qed.

Definition smaller_window :=
  window_loss with window_bound := fun b e w H => (99 # 100) * window_bound b e w H.

Theorem window_loss_control : ~ smaller_window.
Proof. intro X. refute (X 4 sure_of_9 sure_of_9 3%nat 30%nat). Qed.

Theorem window_error_control : ~ smaller_window.
Proof. intro X. refute (X 4 sure_of_5 sure_of_4 1%nat 30%nat). Qed.

Theorem window_cap_control : ~ smaller_window.
Proof. intro X. refute (X 4 (0 :: fade 4 1 5) (0 :: fade 4 1 5) 1%nat 5%nat). Qed.

Theorem algorithm_1_loss_control :
  ~ (algorithm_1_loss with error_bound := fun b e w => (99 # 100) * error_bound b e w).
Proof. intro X. refute (X 4 sure_of_9 sure_of_9 1%nat). Qed.

Theorem algorithm_3_loss_control :
  ~ (algorithm_3_loss with delayed_error_bound :=
       fun b e w => (99 # 100) * delayed_error_bound b e w).
Proof. intro X. refute (X 4 sure_of_9 sure_of_9 1%nat). Qed.

Theorem algorithm_1_robust_control :
  ~ (algorithm_1_robust with threshold_bound := fun b t => (95 # 100) * threshold_bound b t).
Proof. intro X. refute (X 9 sure_of_4 slow 10%nat). Qed.

Theorem algorithm_1_log_control :
  ~ (algorithm_1_log with robustness_bound := fun b x => (95 # 100) * robustness_bound b x).
Proof.
  assert (Ln : above_ln_s 9 (10 # 9)) by (exists (1 # 99), 110%nat; computed).
  intro X. refute (fun B P P' => X 9 sure_of_4 slow _ B P P' Ln).
Qed.

Theorem trade_off_reached_control :
  ~ (trade_off_reached with trade_off := fun b H => (99 # 100) * trade_off b H).
Proof. intro X. refute (fun B P G => proj2 (X 4 (0 :: fade 4 1 5) 5%nat B P G)). Qed.

(* This bound is from below, so its control is a larger one. The window meets the premise. *)
Theorem trade_off_forced_control :
  ~ (trade_off_forced with trade_off := fun b H => (101 # 100) * trade_off b H).
Proof.
  intro X. destruct (X 4 5%nat eq_refl) as (q & D & Forced).
  destruct (trade_off_reached_holds 4 q 5%nat eq_refl D ltac:(easy)) as [Safe Reached].
  apply (Qle_trans _ _ _ (Forced _ Safe)) in Reached. now apply Reached.
Qed.

(* This bound is not exact. At b = 2 and H = 1 the window loses twice as much at most. *)
Theorem trade_off_for_mixes_control :
  ~ (trade_off_for_mixes with mix_trade_off := fun b H M => (201 # 100) * mix_trade_off b H M).
Proof.
  intro X. destruct (X 2 1 2%nat eq_refl ltac:(lia)) as (q & D & Forced).
  destruct (trade_off_reached_holds 2 q 1%nat eq_refl D ltac:(easy)) as [Safe Reached].
  set (A := Rent _) in *. assert (E : forall p, mix_loss 2 p [(1, A)] == loss 2 p A).
  { intro. unfold mix_loss. rewrite sum_cons. cbn [sum fst snd]. lra. }
  rewrite <- E, <- Forced in Reached; [now apply Reached | computed |].
  intros p Dp. rewrite E. now apply Safe.
Qed.
