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

(* A mix lists pairs (probability, policy). *)
Definition mix (m : list (Q * policy)) :=
  distribution (map fst m).

Definition mix_loss b p (m : list (Q * policy)) :=
  sum (fun x => fst x * loss b p (snd x)) m.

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

Definition mix_trade_off b (H : Q) (M : nat) :=
  (1 - H / M) * b * r b ^ M.

Definition trade_off_for_mixes : Prop :=
  forall b H M, 1 < b -> (1 <= M)%nat ->
  exists p_hat, distribution p_hat /\
  forall m, mix m ->
  (forall p, distribution p -> mix_loss b p m <= H) ->
  mix_trade_off b H M <= mix_loss b p_hat m.

(** Instances and floors *)

(* Add a mass x to day T. *)
Fixpoint put T x (p : list Q) :=
  match T with
  | O => x + hd 0 p :: tl p
  | S T => hd 0 p :: put T x (tl p)
  end.

(* From pairs (day, probability). *)
Definition atoms :=
  fold_right (fun a => put (fst a) (snd a)) [].

(* The tail is P t until day N, and then 0. *)
Fixpoint drops mass (tails : list Q) :=
  match tails with
  | [] => [mass]
  | x :: rest => mass - x :: drops x rest
  end.
Definition with_tails P N :=
  drops 1 (map P (seq 0 N)).

(* The tail is r^(x t) until day N. *)
Definition decaying b (x : nat -> nat) N :=
  with_tails (fun t => r b ^ x t) N.

Definition ceil b := Z.to_nat (Qceiling b).

(* Each truth is within e of the prediction. *)
Definition near p_hat e truths :=
  distribution p_hat /\
  forall p, In p truths ->
  distribution p /\ eta p p_hat <= e.

(* Each mix loses g or more on some truth. *)
Definition forces b truths g :=
  forall m, mix m ->
  exists p, In p truths /\ g <= mix_loss b p m.

(** Example 1 *)

Definition example_1_prediction b (n : nat) :=
  let x := (1 / 2) ^ n in
  atoms [((b - 1)%nat, 1 - x); ((2 * b)%nat, x)].

Definition example_1_truth b :=
  atoms [((b + 1)%nat, 1)].

Definition example_1_floor b := b - 1.

Definition example_1 : Prop :=
  forall b n : nat, (2 <= b)%nat -> b < 2 ^ n ->
  let p_hat := example_1_prediction b n in
  let p := example_1_truth b in
  distribution p_hat /\ distribution p /\
  eta p p_hat < 3 /\
  example_1_floor b <= loss b p (best b p_hat).

(** Theorem 3 *)

Definition delta (b m : nat) :=
  (m + 2) / b + 1 / (b * b).

Definition needle b m (j : nat) :=
  atoms [(j, delta b m);
         ((m + 1 + b)%nat, 1 - delta b m)].

Definition theorem_3_truths b m :=
  map (needle b m) (seq 1 (m + 2)).

Definition theorem_3_floor b m :=
  (1 - delta b m) * m / 4.

Definition theorem_3 : Prop :=
  forall b m, (2 <= b)%nat -> (1 <= m)%nat ->
  delta b m < 1 ->
  let truths := theorem_3_truths b m in
  near (needle b m 1) (delta b m * (m + 1)) truths
  /\ forces b truths (theorem_3_floor b m).

(** Theorem 4 *)

Definition sigma (b : nat) :=
  1 / (2 * b) + 1 / (b * b).

Definition sliver b (day : nat) :=
  atoms [(day, sigma b);
         (1%nat, 1 / 2); (2%nat, 1 / 4);
         ((b + 3)%nat, 1 / 4 - sigma b)].

Definition theorem_4_truths b :=
  [sliver b 4; sliver b 2].

Definition theorem_4_floor b :=
  (1 / 4 - sigma b) / 2.

Definition theorem_4 : Prop :=
  forall b, (4 <= b)%nat ->
  let truths := theorem_4_truths b in
  near (sliver b 2) (2 * sigma b) truths /\
  forces b truths (theorem_4_floor b).

(** Theorem 5 *)

Definition share (b day : nat) :=
  atoms [(day, 1 / s b); (1%nat, 1 / 2);
         ((b - 1 + s b)%nat, 1 / 2 - 1 / s b)].

Definition theorem_5_truths (b : nat) :=
  [share b (s b); share b 1].

Definition theorem_5_floor b :=
  (s b - 2) * (s b - 2) / (4 * s b).

Definition theorem_5 : Prop :=
  forall b, (9 <= b)%nat ->
  let truths := theorem_5_truths b in
  near (share b 1) 1 truths /\
  forces b truths (theorem_5_floor b).

(** Theorem 6 *)

Definition rho b := 1 - 2 / b.

(* Hazard 2/b up to day D, then 1/(2b). *)
Definition two_speeds b D N :=
  with_tails (fun t =>
    rho b ^ min t D * r (2 * b) ^ (t - D)%nat) N.

Definition theorem_6_floor b (D H : nat) :=
  b / 2 * (rho b ^ H - rho b ^ D).

Definition theorem_6 : Prop :=
  forall b D N (H : nat), 2 < b -> (D < N)%nat ->
  let p_hat := two_speeds b D N in
  distribution p_hat /\
  forall m, mix m ->
  (forall p, distribution p -> mix_loss b p m <= H) ->
  theorem_6_floor b D H <= mix_loss b p_hat m.

(** The floor for every rule *)

(* Gather the l days after day K onto it. *)
Definition pull K l (x : nat -> nat) t :=
  (if (K <=? t) && (t <? K + l)
   then x (K + l) else x t)%nat.

Definition flat b days :=
  decaying b (min days) (days + ceil b).

Definition block_truths b l n :=
  let days := (1 + n * l)%nat in
  map (fun i => decaying b
         (pull (1 + i * l) l (min days))
         (days + ceil b))
      (seq 0 n).

Definition mix_floor b e (l n : nat) :=
  (1 - 1 / n) * b * r b ^ (1 + (n - 1) * l)%nat
    * (1 - r b ^ l) - e.

Definition mix_floor_forced : Prop :=
  forall b e l n, 1 < b ->
  (1 <= l)%nat -> (1 <= n)%nat ->
  l * (l + 1) <= 2 * b * e ->
  let truths := block_truths b l n in
  near (flat b (1 + n * l)) e truths /\
  forces b truths (mix_floor b e l n).

(** The floor for deterministic rules *)

Definition slope l t :=
  (if t =? 0 then 0 else l + min t (3 * l + 1))%nat.

(* Raise the tails up to day K to r^K. *)
Definition push K l (x : nat -> nat) t :=
  (if (max 1 (K - l) <=? t) && (t <=? K)
      && (K <=? 4 * l + 1)
   then K else x t)%nat.

Definition valley b l :=
  decaying b (slope l) (4 * l + 1 + ceil b).

Definition push_and_pull b l K :=
  let rival :=
    (if 2 * l <? K then 1 else 2 * l + 1)%nat in
  decaying b (pull rival l (push K l (slope l)))
    (4 * l + 1 + ceil b).

Definition valley_truths b l :=
  map (push_and_pull b l) (seq 0 (4 * l + 3)).

Definition single_floor b (l : nat) :=
  2 * l * r b ^ (4 * l + 1)%nat
    - l * (l + 1) / (2 * b).

Definition single_floor_forced : Prop :=
  forall b e l, 1 < b -> (1 <= l)%nat ->
  l * (l + 1) <= b * e ->
  let truths := valley_truths b l in
  near (valley b l) e truths /\
  forall A, exists p, In p truths /\
  single_floor b l <= loss b p A.

(** The price of not knowing the error *)

Definition early_or_late b e (t0 t1 : nat) :=
  atoms [(1%nat, e / t0);
         ((ceil b + t1 + 1)%nat, 1 - e / t0)].

(* A mass e/t moves from day 1 to day t + 1. *)
Definition late_truth b e (t0 t1 t : nat) :=
  atoms [((t + 1)%nat, e / t);
         (1%nat, e / t0 - e / t);
         ((ceil b + t1 + 1)%nat, 1 - e / t0)].

Definition late_truths b e t0 t1 :=
  map (late_truth b e t0 t1) (seq t0 (t1 + 1 - t0)).

Definition mix_price b e c (t0 t1 : nat) :=
  let n := t1 - t0 + 1 in
  2 * (b * e - t1 * (t1 + 1))
    * (n - c / (1 - e / t0)) / (n * (t0 + t1)).

Definition price_for_mixes : Prop :=
  forall b e c (t0 t1 : nat), 1 < b ->
  (1 <= t0 <= t1)%nat -> e < t0 ->
  t1 * (t1 + 1) < b * e ->
  let p_hat := early_or_late b e t0 t1 in
  let truths := late_truths b e t0 t1 in
  near p_hat e truths /\
  forall m, mix m -> mix_loss b p_hat m <= c ->
  exists p, In p truths /\
  mix_price b e c t0 t1 <= mix_loss b p m.

Definition single_price b e (t1 : nat) :=
  b * e / t1 - t1 - 1.

Definition price_for_thresholds : Prop :=
  forall b e c (t1 : nat), 1 < b ->
  0 < e -> 0 <= c -> c + e < t1 ->
  let p_hat := early_or_late b e t1 t1 in
  let p := late_truth b e t1 t1 t1 in
  near p_hat e [p] /\
  forall A, loss b p_hat A <= c ->
  single_price b e t1 <= loss b p A.
