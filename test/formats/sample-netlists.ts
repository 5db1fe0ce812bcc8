/** `sum` is a + b, `pick` is b if a is 3 and else 2, and `fixed` is 5. */
export const VERILOG = `\`timescale 1ns/1ps
module full(input x, y, z, output s, output wire c);
  xor #1 \\x.1 (s, x, y, z);
  assign c = x & y | z & ~(x ~^ y);
endmodule
(* top = 1 *)
module top(a, b, sum, pick, fixed);
  output [2:0] sum; /* out of order */ input [1:0] a, b;
  output [0:1] pick;
  output [2:0] fixed;
  wire [2:0] sum;
  supply0 ground;
  full low(a[0], b[0], ground, sum[0], carry), high(.x(a[1]), .y(b[1]), .z(carry), .c(sum[2]), .s(sum[1]));
  assign pick = &a ? b[1:0] : 2'h2, {fixed[0], fixed[2:1]} = {{2{1'b1}}, 1'b0};
endmodule
`;

/** The outputs are a xor b, not b, and 1. */
export const BLIF = `.model top
.inputs a \\
  b
.outputs x n one # three
.wire_load_slope 0.00
.subckt differ p=a q=b r=x
.names a b n
-1 0
.names one
1
.exdc
.names a x
1 1
.end
.model differ
.inputs p q
.outputs r
.names p q r
10 1
01 1
.end
`;
