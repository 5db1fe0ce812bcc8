`timescale 1ns / 1ps
`include "chip.vh"
(* blackbox *)
module memory #(parameter DEPTH = 4) (input ck, input [0:1] address, output [1:0] data, inout pad);
endmodule

module pair (.in({high, low}), .out(y));
  input high, low;
  output y;
  assign y = `BOTH(high, ~low);
endmodule

module chip (inout VPWR, input ck, input reset, input signed [1:0] a, output reg [`TOP:0] q, inout bus);
  supply0 ground;
  (* keep *) wire [1:0] data, n;
  INV flip [1:0] (.A(a), .Y(n), .VPWR(VPWR), .VSS(ground));
  TAP tap (.VPWR(VPWR));
  memory #(.DEPTH(2)) store (.ck, .address(n), .data(data), .pad());
  pair p (.in(data), .out(w));
  \$_DLATCH_PN1_ hold (.E(ck), .R(reset), .D(w), .Q(held));
  bufif0 (strong0, weak1) #1 (bus, held, a[0]);
`ifdef LOOP
  nand (ring, ring, a[1]);
`else
  assign ring = 1'bx;
`endif
  assign bus = a[0] ? ring : 1'bz;
  always @(posedge ck or negedge reset)
    if (!reset) q <= 3'b010;
    else if (bus) q <= $signed(data);
endmodule
