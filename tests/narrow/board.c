/* Runs one program's cases on an AVR, and reports over the UART. */

#include <avr/interrupt.h>
#include <avr/sleep.h>
#include <stdlib.h>

void cases(void);

static void print(const char *text) {
    UCSR0B = 1 << TXEN0;
    for (; *text; text++) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = *text;
    }
}

/* A sleep that nothing can end makes the simulator exit. */
static void stop(const char *last) {
    print(last);
    cli();
    sleep_mode();
}

void panicked(unsigned line) {
    char digits[6];
    print("panicked at line ");
    print(utoa(line, digits, 10));
    stop("\n");
}

/* The cases are built without `mul`, and libgcc has these two only for chips that lack it. */
uint8_t __mulqi3(uint8_t a, uint8_t b) { return a * b; }
uint16_t __mulhi3(uint16_t a, uint16_t b) { return a * b; }

int main(void) {
    cases();
    stop("passed\n");
}
