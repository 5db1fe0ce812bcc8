`include "uart.vh"

// While it runs, it ticks every PERIOD clocks, and for the first time after FIRST.
module ticker #(
    parameter PERIOD = 16,
    parameter FIRST = PERIOD
) (
    input clk,
    input runs,
    output tick
);
  reg [$clog2(PERIOD)-1:0] left;
  assign tick = runs && left == 0;
  always @(posedge clk) left <= !runs ? FIRST - 1 : tick ? PERIOD - 1 : left - 1;
endmodule

module transmitter #(parameter CLOCKS_PER_BIT = 16) (
    input clk,
    input rst_n,
    input start,
    input [`DATA_BITS-1:0] data,
    output idle,
    output tx
);
  reg [`DATA_BITS:0] frame;
  reg [$clog2(`FRAME_BITS + 1)-1:0] left;
  wire tick;
  ticker #(.PERIOD(CLOCKS_PER_BIT)) pace (.clk(clk), .runs(!idle), .tick(tick));
  assign idle = left == 0;
  assign tx = frame[0];

  always @(posedge clk or negedge rst_n)
    if (!rst_n) begin
      frame <= ~0;
      left <= 0;
    end else if (idle && start) begin
      frame <= {data, 1'b0};
      left <= `FRAME_BITS;
    end else if (tick) begin
      frame <= {1'b1, frame[`DATA_BITS:1]};
      left <= left - 1;
    end
endmodule

// Samples each bit in its middle.
module receiver #(parameter CLOCKS_PER_BIT = 16) (
    input clk,
    input rst_n,
    input rx,
    output reg [`DATA_BITS-1:0] data,
    output done
);
  reg [1:0] settled;
  reg [$clog2(`FRAME_BITS + 1)-1:0] left;
  wire tick;
  ticker #(.PERIOD(CLOCKS_PER_BIT), .FIRST(CLOCKS_PER_BIT / 2)) pace (
      .clk(clk), .runs(left != 0), .tick(tick)
  );
  assign done = tick && left == 1 && settled[1];

  always @(posedge clk) begin
    settled <= {settled[0], rx};
    if (tick && left > 1) data <= {settled[1], data[`DATA_BITS-1:1]};
  end

  always @(posedge clk or negedge rst_n)
    if (!rst_n) left <= 0;
    else if (left == 0 && !settled[1]) left <= `FRAME_BITS;
    else if (tick) left <= left - 1;
endmodule
