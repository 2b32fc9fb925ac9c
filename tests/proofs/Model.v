(* From distributions to their tails, and what each rule's choice guarantees. *)

Require Export Tails.

Lemma total_cons x p : total (x :: p) == x + total p.
Proof. apply sum_cons. Qed.

Lemma total_skipn p : Forall (Qle 0) p -> forall t u, (t <= u)%nat ->
  0 <= total (skipn u p) <= total (skipn t p).
Proof.
  induction 1 as [| x p X _ IH]; intros t u G; [now rewrite !skipn_nil |].
  pose proof (IH 0 (u - 1) ltac:(lia))%nat as Z.
  destruct t, u; cbn [skipn] in *; [| | lia | apply IH; lia]; rewrite total_cons;
    simpl Nat.sub in Z; rewrite ?Nat.sub_0_r in Z; cbn [skipn] in Z; lra.
Qed.

Lemma has_tails {p} : distribution p -> tails (tail p).
Proof.
  intros [N One]. split; intro t; [| rewrite <- One | intros u G].
  1, 2: apply (total_skipn p N 0); lia.
  apply total_skipn; [easy | lia].
Qed.

Lemma tail_ends p t : (length p <= t + 1)%nat -> tail p t = 0.
Proof. intro. unfold tail. now rewrite skipn_all2. Qed.

Lemma never_is_late b p K : (length p <= K)%nat ->
  rent (tail p) K == cost b p Never /\ C b (tail p) K == cost b p Never.
Proof.
  intro G. enough (E : rent (tail p) K == cost b p Never).
  { unfold C. rewrite tail_ends by lia. lra. }
  induction G; [easy |]. rewrite rent_S, tail_ends by lia. lra.
Qed.

Definition OPT b p := cost b p (best b p).

Lemma loss_Rent b p K : loss b p (Rent K) = C b (tail p) K - OPT b p.
Proof. easy. Qed.

Lemma OPT_least b p A : OPT b p <= cost b p A.
Proof.
  assert (N : OPT b p <= cost b p Never) by apply sort_head, in_eq.
  destruct A as [K |]; [destruct (le_lt_dec (length p) K) as [G | G] | easy].
  - now rewrite <- (proj2 (never_is_late b p K G)) in N.
  - apply sort_head, in_cons, in_map, in_seq. lia.
Qed.

(* Never buying is the same as any threshold past the last day. *)
Lemma OPT_reached b p n : exists K,
  OPT b p == C b (tail p) K /\ match best b p with Rent J => K = J | Never => (n <= K)%nat end.
Proof.
  unfold OPT. destruct (best b p) as [K |]; [now exists K |].
  exists (length p + n)%nat. split; [symmetry; apply never_is_late |]; lia.
Qed.

Lemma loss_at_most {b p} (K H : nat) : 1 < b -> distribution p -> (K <= H)%nat ->
  loss b p (Rent K) <= Qmax H (b - 1).
Proof.
  intros B T%has_tails G. destruct (OPT_reached b p 0) as (J & E & _).
  rewrite loss_Rent, E, (worst_case B T). now apply Q.max_le_compat_r, number_le.
Qed.

(* The distance has two parts: where the true tail is above the predicted one, and where below. *)
Lemma eta_parts {p q} : distribution p -> distribution q -> exists up down,
  above (tail p) (tail q) up /\ above (tail q) (tail p) down /\ eta p q == up + down.
Proof.
  intros T%has_tails T'%has_tails. set (days := seq 0 (length p + length q)).
  exists (sum (excess (tail p) (tail q)) days), (sum (excess (tail q) (tail p)) days).
  repeat split.
  1, 2: intros l N; apply sum_within; auto; intros t _; [apply Q.le_max_l |];
    destruct (le_lt_dec (length p + length q) t); [right | left; apply in_seq; lia];
    unfold excess; now rewrite !tail_ends by lia.
  rewrite <- sum_add. apply sum_eq. intro t. unfold excess. apply Qabs_case; intro.
  - rewrite Q.max_r, Q.max_l; lra.
  - rewrite Q.max_l, Q.max_r; lra.
Qed.

Lemma floor_pos b : 1 < b -> (1 <= Qfloor b)%Z.
Proof. intro. apply (Qfloor_resp_le 1). lra. Qed.

Lemma s_pos b : 1 < b -> (1 <= s b)%nat.
Proof. intros F%floor_pos. pose proof (Z.sqrt_pos (Qfloor b)). unfold s. lia. Qed.

Lemma first_in_seq (f : nat -> bool) n : forall K, f (K + n)%nat = true ->
  let u := hd 0%nat (filter f (seq K (S n))) in
  f u = true /\ forall t, (K <= t < u)%nat -> f t = false.
Proof.
  induction n; intros K F;
    [rewrite Nat.add_0_r in F; simpl; rewrite F; now split; [| simpl; lia] |].
  rewrite <- cons_seq. cbn [filter]. destruct (f K) eqn:E; [now split; [| simpl; lia] |].
  destruct (IHn (S K)) as [Yes No]; [now rewrite Nat.add_succ_comm |].
  split; [easy |]. intros t G. destruct (Nat.eq_dec K t) as [<- |]; [easy | apply No; lia].
Qed.

Lemma U_spec b p : 1 < b ->
  tail p (U b p) <= 1 / s b /\ forall t, (t < U b p)%nat -> 1 / s b < tail p t.
Proof.
  intros S%s_pos%number_pos. unfold U. rewrite Nat.add_1_r.
  destruct (first_in_seq (fun t => Qle_bool (tail p t) (1 / s b)) (length p) 0) as [Yes No].
  { apply Qle_bool_iff. rewrite tail_ends by lia. apply Qle_shift_div_l; lra. }
  split; [now apply Qle_bool_iff |]. intros t G. apply Qnot_le_lt.
  rewrite <- Qle_bool_iff, No; [easy | lia].
Qed.

Lemma algorithm_1_spec b q : exists J,
  OPT b q == C b (tail q) J /\ algorithm_1 b q = (min J (U b q) + s b)%nat.
Proof.
  destruct (OPT_reached b q (U b q)) as (J & E & G). exists J. split; [easy |].
  unfold algorithm_1. destruct (best b q); lia.
Qed.

Lemma rank_permutes b f l : Permutation (rank b f l) l.
Proof. unfold rank. now rewrite !sort_permutes. Qed.

(* The shortlist is its dearest member x, and w - 1 cheaper ones. *)
Lemma shortlist_spec b q w H : (1 <= w <= H + 1)%nat -> let l := shortlist b q w H in
  NoDup l /\ length l = w /\ exists cheap x, l = cheap ++ [x] /\
  (forall K, In K l -> (K <= H)%nat /\ C b (tail q) K <= C b (tail q) x) /\
  (forall K, (K <= H)%nat -> ~ In K cheap -> C b (tail q) x <= C b (tail q) K).
Proof.
  intros W l. pose proof (rank_permutes b (C b (tail q)) (seq 0 (H + 1))) as P.
  assert (N : length l = w).
  { apply firstn_length_le. rewrite rank_permutes, seq_length. lia. }
  assert (exists rest, rank b (C b (tail q)) (seq 0 (H + 1)) = l ++ rest) as [rest E]
    by (eexists; symmetry; apply firstn_skipn).
  rewrite E in P. clearbody l. repeat split; auto.
  { pose proof (seq_NoDup (H + 1) 0) as D. rewrite <- P in D. clear - D.
    induction rest; [now rewrite app_nil_r in D | eauto using NoDup_remove_1]. }
  destruct (@exists_last _ l) as (cheap & x & ->); [intros ->; simpl in N; lia |].
  rewrite <- app_assoc in E. apply sort_split in E as [Lo Hi].
  assert (I : forall K, (K <= H)%nat <-> In K ((cheap ++ [x]) ++ rest))
    by (intro; rewrite P, in_seq; lia).
  exists cheap, x. split; [easy |]. split; intro K; rewrite I, !in_app_iff; simpl.
  - split; [tauto |]. destruct H0 as [| [-> | []]]; auto using Qle_refl.
  - intros [[| [-> | []]] |] O; auto using Qle_refl. easy.
Qed.

(* The window is a run from K to K + n that no other run within the cap beats. *)
Lemma window_spec b q n H : (n <= H)%nat -> exists K,
  window b q (S n) H = (K + n)%nat /\ (K + n <= H)%nat /\ forall J, (J + n <= H)%nat ->
  sum (C b (tail q)) (seq K (S n)) <= sum (C b (tail q)) (seq J (S n)).
Proof.
  intro W. set (run K := sum (C b (tail q)) (seq (K + 1 - S n) (S n))).
  set (x := window b q (S n) H).
  assert (M : forall J, (n <= J <= H)%nat -> (n <= x <= H)%nat /\ run x <= run J).
  { intros J G. split.
    - enough (I : In x (rank b run (seq (S n - 1) (H + 2 - S n))))
        by (rewrite rank_permutes, in_seq in I; lia).
      unfold rank at 1. rewrite sort_permutes. apply (sort_head _ _ _ J).
      rewrite sort_permutes, in_seq. lia.
    - apply (sort_head run). rewrite sort_permutes, in_seq. lia. }
  destruct (M n ltac:(lia)) as [G _]. exists (x - n)%nat. repeat split; try lia.
  intros J F. destruct (M (J + n)%nat ltac:(lia)) as [_ R]. unfold run in R.
  replace (x + 1 - S n)%nat with (x - n)%nat in R by lia.
  now replace (J + n + 1 - S n)%nat with J in R by lia.
Qed.
