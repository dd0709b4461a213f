//! Answers AT commands and reads NMEA sentences on the UART of a micro:bit, with no allocator.
#![no_std]
#![no_main]
#![forbid(unsafe_code)]

mod protocol;

use core::fmt::Write;

use cortex_m_semihosting::debug;
use embedded_io::Read;
use nrf51_hal::gpio::{Level, p0};
use nrf51_hal::pac::Peripherals;
use nrf51_hal::uart::{Baudrate, Parity, Pins, Uart};
use pointed_regex::TokensOf;

use protocol::{Device, Line};

/// The longest NMEA sentence with its line end, and the byte before it.
const BUFFER: usize = 82;

#[cortex_m_rt::entry]
fn main() -> ! {
    let Some(board) = Peripherals::take() else { stop(debug::EXIT_FAILURE) };
    let port = p0::Parts::new(board.GPIO);
    let pins = Pins {
        txd: port.p0_24.into_push_pull_output(Level::High).degrade(),
        rxd: port.p0_25.into_floating_input().degrade(),
        cts: None,
        rts: None,
    };
    // The driver primes the UART with a NUL before it switches it on. QEMU drops that byte and is
    // then never ready, so the UART is opened twice.
    let open = |(uart, pins)| Uart::new(uart, pins, Parity::EXCLUDED, Baudrate::BAUD115200);
    let mut uart = open(open((board.UART0, pins)).free());

    let mut lexer = TokensOf::<Line>::finder([0; BUFFER]);
    let mut device = Device::default();
    let mut outcome = device.greet(&mut uart);
    while outcome.is_ok() && !device.is_off() {
        let mut byte = [0];
        if uart.read_exact(&mut byte).is_ok()
            && lexer.feed(byte, |token| outcome = device.answer(token.map(|(line, _)| line), &mut uart)).is_err()
        {
            // The lexer passes over the rest of that line.
            outcome = uart.write_str("ERROR too long\r\n");
        }
    }
    stop(if outcome.is_ok() { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE })
}

/// Ends the emulator, or halts under a debugger.
fn stop(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    stop(debug::EXIT_FAILURE)
}
