// A Gray counter that keeps the code itself, and flips one bit of it.
module gray (input clk, input enable, output reg [3:0] code = 0);
  wire [3:0] lowest = code & -code;
  wire [3:0] flip = ~^code ? 4'b0001 : lowest[3] ? lowest : lowest << 1;
  always @(posedge clk) if (enable) code <= code ^ flip;
endmodule
