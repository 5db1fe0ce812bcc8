// The netlist of die.def.
module die (input [0:0] x, output y);
  wire \n[0] , n1, n2;
  NOT \in/u0 (.I(x[0]), .O(\n[0] ));
  NOT \u[1] (.I(\n[0] ), .O(n1));
  ELL ell (.I(n1), .O(n2), .\D[1] (n1));
  BIG u2 (.I(n2), .O(y));
endmodule
