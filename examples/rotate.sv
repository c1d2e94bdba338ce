// A rotation and its inverse. The selects need two bits.
module rotate #(parameter W = 8) (input [W-1:0] d);
  wire [W-1:0] left = {d[W-2:0], d[W-1]};
  wire [W-1:0] back = {left[0], left[W-1:1]};
  always_comb undoes: assert (back == d);
endmodule
