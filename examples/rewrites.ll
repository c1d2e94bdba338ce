; Each @tgt must refine its @src: it may be defined more often, but never give another value.

; A sum that may not overflow is greater than its operand.
define i1 @src_increment(i32 %x) {
  %next = add nsw i32 %x, 1
  %r = icmp sgt i32 %next, %x
  ret i1 %r
}
define i1 @tgt_increment(i32 %x) {
  ret i1 true
}

; A branch becomes an intrinsic.
define i16 @src_difference(i16 %a, i16 %b) {
entry:
  %enough = icmp uge i16 %a, %b
  br i1 %enough, label %subtract, label %done
subtract:
  %d = sub nuw i16 %a, %b
  br label %done
done:
  %r = phi i16 [ %d, %subtract ], [ 0, %entry ]
  ret i16 %r
}
define i16 @tgt_difference(i16 %a, i16 %b) {
  %r = call i16 @llvm.usub.sat.i16(i16 %a, i16 %b)
  ret i16 %r
}

; Wrong: the flag does not survive the rewrite.
define i8 @src_negate(i8 %a, i8 %b) {
  %d = sub nsw i8 %a, %b
  %r = sub i8 0, %d
  ret i8 %r
}
define i8 @tgt_negate(i8 %a, i8 %b) {
  %r = sub nsw i8 %b, %a
  ret i8 %r
}
