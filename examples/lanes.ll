declare void @use(<2 x i8>)

; Swapping twice is no swap, and the call stays.
define i8 @src(<2 x i8> %v) {
  %swapped = shufflevector <2 x i8> %v, <2 x i8> poison, <2 x i32> <i32 1, i32 0>
  %back = shufflevector <2 x i8> %swapped, <2 x i8> poison, <2 x i32> <i32 1, i32 0>
  call void @use(<2 x i8> %back)
  %sum = call i8 @llvm.vector.reduce.add.v2i8(<2 x i8> %swapped)
  ret i8 %sum
}
define i8 @tgt(<2 x i8> %v) {
  call void @use(<2 x i8> %v)
  %sum = call i8 @llvm.vector.reduce.add.v2i8(<2 x i8> %v)
  ret i8 %sum
}

; A lane that was not chosen may be poison.
define <2 x i8> @src_blend(<2 x i8> %v) {
  %r = select <2 x i1> <i1 true, i1 false>, <2 x i8> %v, <2 x i8> zeroinitializer
  ret <2 x i8> %r
}
define <2 x i8> @tgt_blend(<2 x i8> %v) {
  %r = and <2 x i8> %v, <i8 -1, i8 0>
  ret <2 x i8> %r
}
