// A ring counter passes one token round, so no two neighbours are ever set.
module ring #(parameter W = 4) (input clk, step);
  logic [W-1:0] token = 1;
  always_ff @(posedge clk) if (step) token <= token << 1 | token >> (W - 1);
  always_comb no_neighbours: assert ((token & token << 1) == 0);
endmodule
