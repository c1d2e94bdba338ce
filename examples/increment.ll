define i1 @src(i32 %x) {
  %next = add nsw i32 %x, 1
  %r = icmp sgt i32 %next, %x
  ret i1 %r
}
define i1 @tgt(i32 %x) {
  ret i1 true
}
