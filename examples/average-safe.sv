// The mean of two words, rounded up, with no carry to lose.
module average #(parameter W = 8) (input [W-1:0] a, b, output [W-1:0] mean);
  assign mean = (a | b) - ((a ^ b) >> 1);
  always_comb between: assert (a > b || (a <= mean && mean <= b));
endmodule
