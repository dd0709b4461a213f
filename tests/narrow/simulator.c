/* Runs a program on simavr's ATmega1284P, with RAM in all of its 16-bit address space. Rust keeps an
   AVR's tables in RAM, and no chip has enough for these cases. */

#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>

int main(int count, char **arguments) {
    static elf_firmware_t program;
    avr_t *chip = avr_make_mcu_by_name("atmega1284p");
    if (count != 2 || !chip || elf_read_firmware(arguments[1], &program) != 0) {
        return 2;
    }
    chip->ramend = RAM_END;
    avr_init(chip);
    chip->log = LOG_ERROR;
    avr_load_firmware(chip, &program);
    int state;
    do {
        state = avr_run(chip);
    } while (state != cpu_Done && state != cpu_Crashed);
    return state == cpu_Crashed;
}
