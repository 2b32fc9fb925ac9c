(* Every definition and statement that the machine-checked proofs are about.
   The book's page "Proofs checked by machine" shows each part, and explains the symbols. *)

(** Numbers and lists *)

From Coq Require Export List QArith Qabs Qminmax Qround.
Export ListNotations.

(* A whole number (nat) is also an integer (Z), and a rational (Q). *)
Coercion Z.of_nat : nat >-> Z.
Coercion inject_Z : Z >-> Q.

(* Qred only cancels common factors. *)
Fixpoint sum {A} (f : A -> Q) (l : list A) : Q :=
  match l with
  | [] => 0
  | x :: rest => Qred (f x + sum f rest)
  end.

(* Sort by f, least first. Ties keep their order. *)
Fixpoint insert {A} (f : A -> Q) x l :=
  match l with
  | [] => [x]
  | y :: rest =>
      if Qle_bool (f x) (f y) then x :: l
      else y :: insert f x rest
  end.
Definition sort {A} (f : A -> Q) :=
  fold_right (insert f) [].

(** The model *)

(* The probabilities of days 0, 1, 2, ... *)
Definition total := sum (fun x : Q => x).
Definition distribution (p : list Q) :=
  Forall (Qle 0) p /\ total p == 1.

(* Q_t, the mass beyond day t. *)
Definition tail p t :=
  total (skipn (t + 1) p).

(* The earth mover's distance. *)
Definition eta p p_hat :=
  sum (fun t => Qabs (tail p t - tail p_hat t))
      (seq 0 (length p + length p_hat)).

Inductive policy := Rent (K : nat) | Never.

Definition cost b p A :=
  match A with
  | Rent K => sum (tail p) (seq 0 K) + b * tail p K
  | Never => sum (tail p) (seq 0 (length p))
  end.

(* Ties go to Never, then to the smaller threshold. *)
Definition best b p :=
  hd Never (sort (cost b p)
    (Never :: map Rent (seq 0 (length p)))).

Definition loss b p A :=
  cost b p A - cost b p (best b p).

(* The loss of a uniform draw from a list. *)
Definition mean_loss b p (l : list nat) :=
  sum (fun K => loss b p (Rent K)) l / length l.

Definition s b := Z.to_nat (Z.sqrt (Qfloor b)).
Definition r b := 1 - 1 / b.
Definition L b (w : nat) := (b + w - 1) / w.

(** The rules *)

(* The first day with a tail of 1/s or less. *)
Definition U b p_hat :=
  hd 0%nat (filter
    (fun t => Qle_bool (tail p_hat t) (1 / s b))
    (seq 0 (length p_hat + 1))).

Definition algorithm_1 b p_hat : nat :=
  match best b p_hat with
  | Rent K => min K (U b p_hat) + s b
  | Never => U b p_hat + s b
  end.

Definition algorithm_3 b p_hat :=
  match best b p_hat with
  | Rent K => Rent (K + s b)
  | Never => Never
  end.

(* Sort by f. Ties go to the threshold nearest
   break-even, then to the smaller. *)
Definition rank b (f : nat -> Q) l :=
  let even := Qceiling b - 1 in
  sort f (sort (fun K : nat => Qabs (K - even)) l).

Definition shortlist b p_hat (w H : nat) :=
  let C_hat K := cost b p_hat (Rent K) in
  firstn w (rank b C_hat (seq 0 (H + 1))).

(* A run of w thresholds goes by its last, K. *)
Definition window b p_hat (w H : nat) :=
  let C_hat K := cost b p_hat (Rent K) in
  let run K := sum C_hat (seq (K + 1 - w) w) in
  let lasts := seq (w - 1) (H + 2 - w) in
  hd 0%nat (rank b run lasts).

(** The optimum *)

Definition best_is_optimal : Prop :=
  forall b p A, 1 < b -> distribution p ->
  0 <= loss b p A.

(** The shortlist and the window *)

(* Delta, which is at most y. *)
Definition cap_charge b (w H : nat) :=
  let n := Z.to_nat (Qfloor b) in
  let y := b * r b ^ (H + 2 - w)%nat in
  let q := b / n * r b ^ (H + 3 - 2 * w - n)%nat in
  Qmax 0 (y - (1 - Qmin 1 q) * ((w - 1) / 2)).

Definition shortlist_bound b eta (w H : nat) :=
  Qmin ((w - 1) / 2 + L b w * eta + cap_charge b w H)
       (Qmax H (b - 1)).

Definition shortlist_loss : Prop :=
  forall b p p_hat w H, 1 < b ->
  distribution p -> distribution p_hat ->
  (1 <= w <= H + 1)%nat ->
  mean_loss b p (shortlist b p_hat w H)
    <= shortlist_bound b (eta p p_hat) w H.

Definition window_bound b eta (w H : nat) :=
  Qmin (w - 1 + L b w * eta + cap_charge b w H)
       (Qmax H (b - 1)).

Definition window_loss : Prop :=
  forall b p p_hat w H, 1 < b ->
  distribution p -> distribution p_hat ->
  (1 <= w <= H + 1)%nat ->
  loss b p (Rent (window b p_hat w H))
    <= window_bound b (eta p p_hat) w H.

(** The paper's error bounds *)

Definition error_bound b eta (w : nat) :=
  Qmax (s b) ((b - 1) / s b)
    + (w - 1) / 2 + L b w * eta.

Definition algorithm_1_loss : Prop :=
  forall b p p_hat w, 1 < b ->
  distribution p -> distribution p_hat ->
  (1 <= w <= s b + 1)%nat ->
  loss b p (Rent (algorithm_1 b p_hat))
    <= error_bound b (eta p p_hat) w.

Definition delayed_error_bound b eta (w : nat) :=
  s b + (w - 1) / 2 + L b w * eta.

Definition algorithm_3_loss : Prop :=
  forall b p p_hat w, 1 < b ->
  distribution p -> distribution p_hat ->
  (1 <= w <= s b + 1)%nat ->
  loss b p (algorithm_3 b p_hat)
    <= delayed_error_bound b (eta p p_hat) w.

(** Robustness *)

Definition threshold_bound b (t : nat) :=
  t + s b + s b * b * r b ^ t.

Definition algorithm_1_robust : Prop :=
  forall b p p_hat t, 1 < b ->
  distribution p -> distribution p_hat ->
  let K := algorithm_1 b p_hat in
  K < threshold_bound b t /\
  loss b p (Rent K) < threshold_bound b t.

(* x is ln s or more, by as little as we like. *)
Definition above_ln_s b x :=
  exists a (n : nat),
  0 <= a /\ s b <= (1 + a) ^ n /\ x == n * a.

Definition robustness_bound b x :=
  b + b * x + s b.

Definition algorithm_1_log : Prop :=
  forall b p p_hat x, 1 < b ->
  distribution p -> distribution p_hat ->
  above_ln_s b x ->
  let K := algorithm_1 b p_hat in
  K < robustness_bound b x /\
  loss b p (Rent K) < robustness_bound b x.

(** The trade-off *)

Definition trade_off b (H : nat) :=
  b * r b ^ (H + 1)%nat.

Definition never_loses_more b A (H : nat) :=
  forall p, distribution p -> loss b p A <= H.

Definition trade_off_reached : Prop :=
  forall b p_hat (H : nat), 1 < b ->
  distribution p_hat -> b - 1 <= H ->
  let A := Rent (window b p_hat 1 H) in
  never_loses_more b A H /\
  loss b p_hat A <= trade_off b H.

Definition trade_off_forced : Prop :=
  forall b H, 1 < b ->
  exists p_hat, distribution p_hat /\
  forall A, never_loses_more b A H ->
  trade_off b H <= loss b p_hat A.

(** The trade-off for mixes *)

(* A mix lists pairs (probability, policy). *)
Definition mix_loss b p (m : list (Q * policy)) :=
  sum (fun x => fst x * loss b p (snd x)) m.

Definition mix_trade_off b (H : Q) (M : nat) :=
  (1 - H / M) * b * r b ^ M.

Definition trade_off_for_mixes : Prop :=
  forall b H M, 1 < b -> (1 <= M)%nat ->
  exists p_hat, distribution p_hat /\
  forall m, distribution (map fst m) ->
  (forall p, distribution p -> mix_loss b p m <= H) ->
  mix_trade_off b H M <= mix_loss b p_hat m.
