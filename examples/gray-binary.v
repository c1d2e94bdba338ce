// A Gray counter that counts in binary and converts.
module gray (input clk, input enable, output [3:0] code);
  reg [3:0] count = 0;
  always @(posedge clk) if (enable) count <= count + 1;
  assign code = count ^ (count >> 1);
endmodule
