; Is x - y the same as x + ~y + 1, at every width k? And the same as x ^ y?
(set-logic ALL)
(declare-const k Int)
(declare-const x (_ BitVec k))
(declare-const y (_ BitVec k))

(push 1)
(assert (distinct (bvsub x y) (bvadd x (bvnot y) (_ bv1 k))))
(check-sat)
(pop 1)

(assert (distinct (bvsub x y) (bvxor x y)))
(check-sat)
(get-model)
