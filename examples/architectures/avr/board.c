/* An ATmega328P for simavr. It prints the meter's traffic on its UART, as `measure trace` does. */

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <stddef.h>
#include <stdint.h>

void meter_run(uint32_t updates);

static void put(char character) {
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = character;
}

static void print(const char *text) {
    while (*text) put(*text++);
}

static void print_byte(uint8_t byte) {
    static const char hex[] = "0123456789abcdef";
    put(' ');
    put(hex[byte >> 4]);
    put(hex[byte & 15]);
}

/* simavr exits when the processor sleeps with interrupts off. */
static void __attribute__((noreturn)) stop(void) {
    cli();
    for (;;) sleep_mode();
}

void board_i2c_write(uint8_t address, const uint8_t *bytes, size_t length) {
    print("i2c");
    print_byte(address << 1);
    while (length--) print_byte(*bytes++);
    put('\n');
}

void board_updated(void) {
    print("updated\n");
}

void board_panic(void) {
    print("panicked\n");
    stop();
}

int main(void) {
    UCSR0B = _BV(TXEN0);
    meter_run(100);
    stop();
}
