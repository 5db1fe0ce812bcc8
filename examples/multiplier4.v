module multiplier4 (
  in0,
  in1,
  in2,
  in3,
  in4,
  in5,
  in6,
  in7,
  g8,
  g16,
  g34,
  g55,
  g58,
  g63,
  g68,
  g71
);
  input in0;
  input in1;
  input in2;
  input in3;
  input in4;
  input in5;
  input in6;
  input in7;
  output g8;
  output g16;
  output g34;
  output g55;
  output g58;
  output g63;
  output g68;
  output g71;
  wire g9;
  wire g10;
  wire g11;
  wire g12;
  wire g13;
  wire g14;
  wire g15;
  wire g17;
  wire g18;
  wire g19;
  wire g20;
  wire g21;
  wire g22;
  wire g23;
  wire g24;
  wire g25;
  wire g26;
  wire g27;
  wire g28;
  wire g29;
  wire g30;
  wire g31;
  wire g32;
  wire g33;
  wire g35;
  wire g36;
  wire g37;
  wire g38;
  wire g39;
  wire g40;
  wire g41;
  wire g42;
  wire g43;
  wire g44;
  wire g45;
  wire g46;
  wire g47;
  wire g48;
  wire g49;
  wire g50;
  wire g51;
  wire g52;
  wire g53;
  wire g54;
  wire g56;
  wire g57;
  wire g59;
  wire g60;
  wire g61;
  wire g62;
  wire g64;
  wire g65;
  wire g66;
  wire g67;
  wire g69;
  wire g70;
  and (g8, in0, in4);
  and (g9, in1, in4);
  and (g10, in2, in4);
  and (g11, in3, in4);
  and (g12, in0, in5);
  and (g13, in1, in5);
  and (g14, in2, in5);
  and (g15, in3, in5);
  xor (g16, g9, g12);
  and (g17, g9, g12);
  xor (g18, g10, g13);
  xor (g19, g18, g17);
  nand (g20, g10, g13);
  nand (g21, g18, g17);
  nand (g22, g20, g21);
  xor (g23, g11, g14);
  xor (g24, g23, g22);
  nand (g25, g11, g14);
  nand (g26, g23, g22);
  nand (g27, g25, g26);
  xor (g28, g15, g27);
  and (g29, g15, g27);
  and (g30, in0, in6);
  and (g31, in1, in6);
  and (g32, in2, in6);
  and (g33, in3, in6);
  xor (g34, g19, g30);
  and (g35, g19, g30);
  xor (g36, g24, g31);
  xor (g37, g36, g35);
  nand (g38, g24, g31);
  nand (g39, g36, g35);
  nand (g40, g38, g39);
  xor (g41, g28, g32);
  xor (g42, g41, g40);
  nand (g43, g28, g32);
  nand (g44, g41, g40);
  nand (g45, g43, g44);
  xor (g46, g29, g33);
  xor (g47, g46, g45);
  nand (g48, g29, g33);
  nand (g49, g46, g45);
  nand (g50, g48, g49);
  and (g51, in0, in7);
  and (g52, in1, in7);
  and (g53, in2, in7);
  and (g54, in3, in7);
  xor (g55, g37, g51);
  and (g56, g37, g51);
  xor (g57, g42, g52);
  xor (g58, g57, g56);
  nand (g59, g42, g52);
  nand (g60, g57, g56);
  nand (g61, g59, g60);
  xor (g62, g47, g53);
  xor (g63, g62, g61);
  nand (g64, g47, g53);
  nand (g65, g62, g61);
  nand (g66, g64, g65);
  xor (g67, g50, g54);
  xor (g68, g67, g66);
  nand (g69, g50, g54);
  nand (g70, g67, g66);
  nand (g71, g69, g70);
endmodule
