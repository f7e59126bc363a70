/* A Cortex-M starts with the stack pointer and the program counter that it finds at address 0. */
extern void _start(void);

__attribute__((section(".vectors"), used)) static const struct {
    unsigned long stack;
    void (*reset)(void);
} vectors = {0x20400000, _start};
