// A ripple-carry adder, and the claim that it adds.
module full_adder(input a, b, c, output sum, carry);
  assign sum = a ^ b ^ c;
  assign carry = a & b | c & (a ^ b);
endmodule

module ripple #(parameter W = 8) (input [W-1:0] a, b, input cin, output [W-1:0] sum, output cout);
  wire [W:0] c;
  assign c[0] = cin;
  for (genvar i = 0; i < W; i++) begin : stage
    full_adder fa(a[i], b[i], c[i], sum[i], c[i+1]);
  end
  assign cout = c[W];
  always_comb adds: assert ({cout, sum} == {1'b0, a} + b + cin);
endmodule
