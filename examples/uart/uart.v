// A serial port: 8 data bits, no parity, with a queue in front of the transmitter.
`include "uart.vh"

module uart #(
    parameter CLOCKS_PER_BIT = 104,
    parameter QUEUE_DEPTH = 4
) (
    input clk,
    input rst_n,
    input [`DATA_BITS-1:0] send_data,
    input send,
    output full,
    output tx,
    input rx,
    output [`DATA_BITS-1:0] received_data,
    output received
);
  wire [`DATA_BITS-1:0] next;
  wire empty, idle;

  queue #(.WIDTH(`DATA_BITS), .DEPTH(QUEUE_DEPTH)) waiting (
      .clk(clk), .rst_n(rst_n),
      .push(send), .in(send_data), .full(full),
      .pop(idle), .out(next), .empty(empty)
  );
  transmitter #(.CLOCKS_PER_BIT(CLOCKS_PER_BIT)) sender (
      .clk(clk), .rst_n(rst_n), .start(!empty), .data(next), .idle(idle), .tx(tx)
  );
  receiver #(.CLOCKS_PER_BIT(CLOCKS_PER_BIT)) listener (
      .clk(clk), .rst_n(rst_n), .rx(rx), .data(received_data), .done(received)
  );
endmodule
