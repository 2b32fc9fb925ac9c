(* The floors behind the constants sqrt 2 and 2. Every tail here is a power r^(x t). *)

Require Export PaperFloors.

(* Exponents that rise give tails that fall. *)
Definition rising (x : nat -> nat) := forall t u, (t <= u -> x t <= x u)%nat.

Lemma pull_rising K l x : rising x -> rising (pull K l x).
Proof. intros X t u G. unfold pull. by_days; apply X; lia. Qed.

Lemma slope_rising l : rising (slope l).
Proof. intros t u G. unfold slope. by_days. Qed.

Lemma push_rising K l : rising (push K l (slope l)).
Proof. intros t u G. unfold push, slope. by_days. Qed.

Definition rival l K := (if 2 * l <? K then 1 else 2 * l + 1)%nat.

Lemma rival_unpushed l K j : (1 <= l -> j <= l ->
  push K l (slope l) (rival l K + j) = l + rival l K + j)%nat.
Proof. intros. unfold rival. by_days; unfold push, slope; by_days. Qed.

Lemma rival_hazard l K : (1 <= l -> forall j, j <= l ->
  push K l (slope l) (rival l K + j) = push K l (slope l) (rival l K) + j)%nat.
Proof. intros. rewrite <- (Nat.add_0_r (rival l K)) at 2. rewrite !rival_unpushed; lia. Qed.

Lemma triangle_up c (l : nat) : forall K : nat,
  sum (fun t : nat => (t + 1 - K) * c) (seq K l) == l * (l + 1) * (1 # 2) * c.
Proof.
  intro K. induction l; [cbn [seq sum]; in_rationals; lra | rewrite sum_last, IHl; in_rationals;
    lra].
Qed.

Lemma triangle_down c (l K : nat) :
  sum (fun t : nat => (K + l - t) * c) (seq K l) == l * (l + 1) * (1 # 2) * c.
Proof.
  rewrite (sum_eq _ (fun t : nat => (l + 1) * c + -1 * ((t + 1 - K) * c))) by (intro; lra).
  rewrite sum_add, sum_const, sum_scale, triangle_up, seq_length. lra.
Qed.

Section Decaying.
  Context {b : Q} (B : 1 < b).

  Definition powers (x : nat -> nat) t := r b ^ x t.

  Lemma as_powers x N : decaying b x N = with_tails (powers x) N.
  Proof. easy. Qed.

  (* The book's d: the most that one pull, or one push, adds to the error. *)
  Definition move (l : nat) := l * (l + 1) * (1 # 2) * (1 / b).

  Lemma move_spec (l : nat) : 2 * b * move l == l * (l + 1) /\ 0 <= move l.
  Proof.
    assert (2 * b * move l == l * (l + 1)) by (unfold move; field; lra).
    pose proof (number_nonneg l). split; nra.
  Qed.

  Lemma r_falls (m n : nat) : (m <= n)%nat -> 0 < r b ^ n <= r b ^ m.
  Proof. apply power_falls, r_spec, B. Qed.

  Lemma one_day (a : nat) : b * r b ^ S a == b * r b ^ a - r b ^ a.
  Proof. rewrite power_S. generalize (r b ^ a). intro. unfold r. field. lra. Qed.

  (* Between two exponents, b times the drop is a sum of powers: each from r^top to 1. *)
  Lemma drop (a c top : nat) : (a <= c <= S top)%nat ->
    (c - a) * r b ^ top <= b * r b ^ a - b * r b ^ c <= c - a.
  Proof.
    intros [G Top]. induction G as [| c G IH]; [lra |]. rewrite one_day, number_S.
    pose proof (r_falls c top ltac:(lia)). pose proof (r_falls 0 c ltac:(lia)) as One.
    change (r b ^ 0%nat) with 1 in One. specialize (IH ltac:(lia)). lra.
  Qed.

  Lemma gap (a c : nat) n : (a <= c)%nat -> c - a <= n -> 0 <= r b ^ a - r b ^ c <= n * (1 / b).
  Proof.
    intros G N. pose proof (r_falls a c G). pose proof (drop a c c ltac:(lia)).
    assert (b * (n * (1 / b)) == n) by (field; lra). split; nra.
  Qed.

  Lemma decaying_distribution x N : rising x -> distribution (decaying b x N).
  Proof.
    intro X. apply with_tails_distribution. split; intro t.
    - apply Qlt_le_weak, (r_falls 0). lia.
    - apply (r_falls 0). lia.
    - intros u G. now apply r_falls, X.
  Qed.

  (* On n days of hazard 1/b, the rent is what the purchase gets cheaper by. *)
  Lemma rent_sloping x K n : (forall j, j < n -> x (K + j) = x K + j)%nat ->
    rent (powers x) (K + n) == rent (powers x) K + b * r b ^ x K - b * r b ^ (x K + n)%nat.
  Proof.
    induction n as [| n IH]; intro X; [rewrite !Nat.add_0_r; lra |].
    rewrite !Nat.add_succ_r, rent_S, IH, one_day by auto. unfold powers at 2. rewrite X by lia. lra.
  Qed.

  Lemma rent_level x (a K n : nat) : (forall j, j < n -> x (K + j) = a)%nat ->
    rent (powers x) (K + n) == rent (powers x) K + n * r b ^ a.
  Proof.
    induction n as [| n IH]; intro X; [rewrite Nat.add_0_r; in_rationals; lra |].
    rewrite Nat.add_succ_r, rent_S, IH, number_S by auto. unfold powers at 2. rewrite X by lia. lra.
  Qed.

  Lemma rent_shared x y K : (forall t, t < K -> x t = y t)%nat ->
    rent (powers x) K == rent (powers y) K.
  Proof. intro E. apply rent_same. intros. unfold powers. now rewrite E. Qed.

  Lemma bill_shared x y N K : (forall t, t <= K -> x t = y t)%nat ->
    bill b (powers x) N K == bill b (powers y) N K.
  Proof.
    intro E. unfold bill. rewrite (rent_shared x y) by auto with arith.
    unfold powers at 2 4. now rewrite E.
  Qed.

  (** What a pull does, where the hazard is 1/b *)

  Section Pull.
    Context x K l (Hazard : (forall j, j <= l -> x (K + j) = x K + j)%nat).

    Lemma pull_apart : apart (powers (pull K l x)) (powers x) (move l).
    Proof.
      apply (apart_on K l (fun t : nat => (K + l - t) * (1 / b))); [now rewrite triangle_down | |];
        intros t G; unfold powers, pull; by_days; try easy.
      replace t with (K + (t - K))%nat by lia. rewrite !Hazard by lia.
      destruct (gap (x K + (t - K)) (x K + l) (K + l - (K + (t - K))%nat)); [lia | | lra].
      rewrite !number_add. lra.
    Qed.

    Lemma pull_saves N : (1 <= l)%nat -> (K < N)%nat ->
      bill b (powers (pull K l x)) N K ==
      bill b (powers x) N K - (b * r b ^ x K - b * r b ^ (x K + l)%nat).
    Proof.
      intros. unfold bill. rewrite (rent_shared _ x) by (intros; unfold pull; by_days).
      unfold powers, pull. by_days. rewrite Hazard by lia. lra.
    Qed.

    Lemma pull_elsewhere N J : ~ (K <= J < K + l)%nat ->
      bill b (powers x) N J <= bill b (powers (pull K l x)) N J + move l.
    Proof.
      intro. apply bill_moves; [apply apart_sym, pull_apart | unfold powers, pull; now by_days].
    Qed.
  End Pull.

  (** The flat prediction *)

  Lemma flat_rent days K : (K <= days)%nat -> rent (powers (min days)) K == b - b * r b ^ K.
  Proof.
    intro. rewrite (rent_sloping _ 0 K), Nat.min_0_r by lia. unfold rent. simpl. lra.
  Qed.

  Lemma flat_bill days K : (K <= days)%nat -> bill b (powers (min days)) (days + ceil b) K == b.
  Proof.
    intro. destruct (ceil_spec b B). unfold bill. by_days. rewrite flat_rent by easy.
    unfold powers. rewrite Nat.min_r by easy. lra.
  Qed.

  Lemma flat_bill_at_least days K : b <= bill b (powers (min days)) (days + ceil b) K.
  Proof.
    destruct (le_lt_dec K days); [now rewrite flat_bill |]. destruct (ceil_spec b B) as [Ceil _].
    destruct (Nat.le_exists_sub days K) as (n & -> & _); [lia |]. unfold bill.
    rewrite (Nat.add_comm n), (rent_level _ days), flat_rent by lia.
    unfold powers. rewrite Nat.min_l by lia. pose proof (r_falls days days (le_n _)).
    pose proof (number_nonneg n). by_days; in_rationals; nra.
  Qed.

  (** The valley *)

  Section Valley.
    Context (l : nat) (L1 : (1 <= l)%nat).
    Let N := (4 * l + 1 + ceil b)%nat.
    Let q := r b ^ (4 * l + 1)%nat.
    Let bottom := 1 + b * r b ^ (l + 1)%nat.

    Lemma valley_rent K : (1 <= K <= 3 * l + 1)%nat ->
      rent (powers (slope l)) K == bottom - b * r b ^ (l + K)%nat.
    Proof.
      intro. destruct K as [| n]; [lia |].
      rewrite (rent_sloping _ 1 n) by (intros; unfold slope; by_days).
      replace (slope l 1) with (l + 1)%nat by (unfold slope; by_days).
      rewrite <- Nat.add_assoc. change (rent (powers (slope l)) 1) with 1. unfold bottom.
      change (1 + n)%nat with (S n). lra.
    Qed.

    Lemma valley_bill K : (1 <= K <= 3 * l + 1)%nat -> bill b (powers (slope l)) N K == bottom.
    Proof.
      intro. unfold bill, N. rewrite valley_rent by easy. unfold powers, slope. by_days.
      rewrite Nat.min_l by lia. lra.
    Qed.

    Lemma push_apart K : apart (powers (push K l (slope l))) (powers (slope l)) (move l).
    Proof.
      (* The push changes the last k tails up to day K, by (l - k + 1)/b to l/b at most. *)
      set (k := min l K). set (first := (K + 1 - k)%nat).
      apply (apart_on first k (fun t : nat => (l - k) * (1 / b) + (t + 1 - first) * (1 / b))).
      - rewrite sum_add, sum_const, seq_length, triangle_up. unfold move.
        assert (0 < 1 / b) by (apply Qlt_shift_div_l; lra).
        assert (l = k \/ k + 1 <= l)%nat as [<- | G] by lia; [lra |]. clearbody k. in_rationals.
        assert (0 <= (l - k) * (l - k + 1)) by nra. nra.
      - intros t G. unfold powers.
        destruct (gap (push K l (slope l) t) (slope l t) (l - k + t + 1 - first)); [| | lra].
        + unfold push, slope. by_days.
        + assert (slope l t + k + first <= push K l (slope l) t + l + t + 1)%nat
            by (unfold push, slope; by_days).
          clear G. clearbody first k. in_rationals. lra.
      - intros t G. unfold powers. replace (push K l (slope l) t) with (slope l t); [easy |].
        unfold push, slope. by_days.
    Qed.

    (* Step 1. Thresholds past 4l + 1 share one truth, which has no push. *)
    Lemma push_costs K J : (J = K \/ 4 * l + 1 < J <= K)%nat ->
      bottom + l * q <= bill b (powers (push J l (slope l))) N K.
    Proof.
      intro Same. destruct (ceil_spec b B) as [Ceil Two].
      pose proof (r_falls _ _ (le_n (4 * l + 1))) as Q0. fold q in Q0.
      destruct (le_lt_dec K (4 * l + 1)) as [Soon | Late].
      - (* The push reaches K, which is 0, or l at most, or on the valley's bottom. *)
        replace J with K by lia. clear Same. pose proof (r_falls _ _ Soon) as Thick.
        fold q in Thick.
        unfold bill, N. by_days. unfold powers at 2.
        replace (push K l (slope l) K) with K by (unfold push, slope; by_days).
        destruct (le_lt_dec K l) as [Early | Middle].
        + pose proof (drop K (l + 1) (4 * l + 1) ltac:(lia)) as Drop. fold q in Drop.
          rewrite number_add in Drop. unfold bottom. destruct K as [| n].
          * pose proof (drop 1 (l + 1) (4 * l + 1) ltac:(lia)) as Drop'. fold q in Drop'.
            rewrite (one_day 0), number_add in Drop'. change (inject_Z 1%nat) with 1 in Drop'.
            change (r b ^ 0%nat) with 1 in *. change (rent _ 0) with 0. lra.
          * rewrite (rent_level _ (S n) 1 n) by (intros; unfold push; by_days).
            rewrite (rent_shared _ (slope l) 1) by (intros; unfold push; by_days).
            change (rent (powers (slope l)) 1) with 1. pose proof (number_nonneg n).
            rewrite !number_S in Drop. change (inject_Z 0%nat) with 0 in Drop. nra.
        + destruct (Nat.le_exists_sub l K) as (n & -> & _); [lia |].
          rewrite (rent_level _ (n + l) n l) by (intros; unfold push; by_days).
          rewrite (rent_shared _ (slope l)), valley_rent by (intros; unfold push; by_days; lia).
          rewrite (Nat.add_comm l n). pose proof (number_nonneg l). nra.
      - (* Past the bottom, each day wastes the rent q. *)
        rewrite (bill_shared _ (slope l)) by (intros; unfold push; by_days).
        destruct (Nat.le_exists_sub (3 * l + 1) K) as (n & -> & _); [lia |]. unfold bill, N.
        rewrite (Nat.add_comm n), (rent_level _ (4 * l + 1)) by (intros; unfold slope; by_days).
        rewrite valley_rent by lia. unfold powers.
        replace (slope l (3 * l + 1 + n)) with (4 * l + 1)%nat by (unfold slope; by_days).
        replace (l + (3 * l + 1))%nat with (4 * l + 1)%nat by lia. fold q.
        clear Same. by_days; clearbody q bottom; in_rationals; nra.
    Qed.

    (* Steps 2 and 3. The later move leaves the earlier threshold's cost alone. *)
    Lemma punished A : let J := min (capped N A) (4 * l + 2) in
      2 * l * q - move l <= loss b (push_and_pull b l J) A.
    Proof.
      intro J. set (K := capped N A) in *. set (x := push J l (slope l)).
      assert (R : (1 <= rival l J <= 2 * l + 1)%nat) by (unfold rival; by_days).
      change (push_and_pull b l J) with (with_tails (powers (pull (rival l J) l x)) N).
      rewrite <- (loss_with_tails b _ N A (rival l J)) by lia. fold K.
      rewrite (pull_saves x _ l (rival_hazard l J L1)) by lia.
      pose proof (rival_unpushed l J 0 L1 ltac:(lia)) as E. rewrite !Nat.add_0_r in E. fold x in E.
      pose proof (drop (x (rival l J)) (x (rival l J) + l) (4 * l + 1) ltac:(lia)) as Saving.
      rewrite number_add in Saving. fold q in Saving.
      pose proof (push_costs K J ltac:(lia)) as Dear. fold x in Dear.
      pose proof (valley_bill (rival l J) ltac:(lia)).
      assert (2 * l < J /\ rival l J = 1 \/ J <= 2 * l /\ rival l J = 2 * l + 1)%nat
        as [Late | Early] by (unfold rival; by_days).
      - pose proof (pull_elsewhere x _ l (rival_hazard l J L1) N K ltac:(lia)).
        rewrite (bill_shared x (slope l) N (rival l J)) by (intros; unfold x, push; by_days). lra.
      - rewrite (bill_shared _ x N K) by (intros; unfold pull; by_days).
        enough (bill b (powers x) N (rival l J)
                <= bill b (powers (slope l)) N (rival l J) + move l) by lra.
        apply bill_moves; [apply push_apart |]. unfold powers, x, push. now by_days.
    Qed.
  End Valley.
End Decaying.

(* A threshold lies in one of the blocks at most. *)
Lemma outside_the_blocks l K (f : nat -> Q) g n : (forall i, 0 <= f i) ->
  (forall i, (i < n)%nat -> ~ (1 + i * l <= K < 1 + i * l + l)%nat -> g <= f i) -> 0 <= g ->
  (n - 1) * g <= sum f (seq 0 n).
Proof.
  intros Nonneg Outside G.
  enough (X : (n - if (K <? 1 + n * l)%nat then 1 else 0) * g <= sum f (seq 0 n))
    by (revert X; by_days; lra).
  induction n as [| n IH]; [cbn [seq sum]; by_days; in_rationals; lra |].
  rewrite sum_last, number_S. specialize (IH ltac:(auto)). specialize (Outside n (le_n _)).
  specialize (Nonneg n). cbn [Nat.add] in IH |- *. revert IH. by_days; try lra.
  all: specialize (Outside ltac:(lia)); lra.
Qed.

Theorem mix_floor_forced_holds : mix_floor_forced.
Proof.
  intros b e l n B L1 N1 Reach. destruct (move_spec B l) as [Move Move0].
  assert (Small : move (b := b) l <= e) by nra. unfold block_truths, flat.
  set (days := (1 + n * l)%nat).
  assert (Rising : rising (min days)) by (intros t u; lia).
  assert (Hazard : forall i, (i < n -> forall j, j <= l ->
    min days (1 + i * l + j) = min days (1 + i * l) + j)%nat) by (unfold days; nia).
  split; [split; [now apply decaying_distribution |] |].
  - intros p (i & <- & I%in_seq)%in_map_iff.
    split; [now apply decaying_distribution, pull_rising |].
    rewrite <- Small. apply eta_with_tails, (pull_apart B), Hazard. lia.
  - (* Draw a block evenly. Every policy misses all the bargains but one, and each is worth g. *)
    intros m Mix. apply (some_truth b _ (fun _ => 1)); [now destruct n | easy |].
    apply expect_at_least; [easy |]. intro A. rewrite sum_const, seq_length.
    set (last := (1 + (n - 1) * l)%nat). set (g := b * r b ^ last * (1 - r b ^ l)).
    pose proof (number_pos n N1).
    assert (E : mix_floor b e l n * (n * 1) == (n - 1) * (g - e) - e).
    { unfold mix_floor, g. fold last. generalize (r b ^ last), (r b ^ l). intros. field. lra. }
    set (losses := fun i => 1 * _).
    assert (Nonneg : forall i, 0 <= losses i)
      by (intro; unfold losses; rewrite Qmult_1_l; apply loss_nonneg).
    rewrite E. destruct (Qlt_le_dec g e); [rewrite <- (sum_nonneg losses) by auto; nra |].
    rewrite <- (outside_the_blocks l (capped (days + ceil b) A) losses (g - e)); auto; try lra.
    intros i I Outside. destruct (ceil_spec b B) as [_ Two].
    assert (Start : (1 + i * l <= last /\ last <= days)%nat) by (unfold last, days; nia).
    unfold losses. rewrite Qmult_1_l, as_powers, <- (loss_with_tails b _ _ A (1 + i * l)) by lia.
    rewrite (pull_saves _ _ _ (Hazard i I)), flat_bill, Nat.min_r, (power_add _ _ l)
      by (easy || lia).
    pose proof (pull_elsewhere B _ _ _ (Hazard i I) (days + ceil b) _ Outside).
    pose proof (flat_bill_at_least B days (capped (days + ceil b) A)).
    pose proof (r_falls B _ _ (proj1 Start)). pose proof (r_falls B 0 l ltac:(lia)) as One.
    change (r b ^ 0%nat) with 1 in One.
    assert (r b ^ last * (1 - r b ^ l) <= r b ^ (1 + i * l)%nat * (1 - r b ^ l)) by nra.
    assert (g <= b * r b ^ (1 + i * l)%nat * (1 - r b ^ l)) by (unfold g; nra). lra.
Qed.

Theorem single_floor_forced_holds : single_floor_forced.
Proof.
  intros b e l B L1 Reach. destruct (move_spec B l) as [Move _].
  assert (Small : move (b := b) l + move (b := b) l <= e) by nra.
  split; [split; [now apply decaying_distribution, slope_rising |] |].
  - intros p (K & <- & _)%in_map_iff.
    split; [now apply decaying_distribution, pull_rising, push_rising |]. rewrite <- Small.
    apply eta_with_tails, (apart_via _ (powers (b := b) (push K l (slope l)))).
    + now apply (pull_apart B), rival_hazard.
    + now apply push_apart.
  - intro A. eexists. split; [| rewrite <- (punished B l L1 A)]; [apply in_map, in_seq; lia |].
    unfold single_floor, move. apply Qle_lteq. right. generalize (r b ^ (4 * l + 1)%nat). intro.
    field. lra.
Qed.
