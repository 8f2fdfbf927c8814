/* A CS 11 machine for the tests, run as `bci FILE.bcm`.
 *
 * It is correct with no switch, and with these:
 *   -DCAPACITY=254 or 255  the values that the stack holds
 *   -DLIKE_SKELETON        what the course's skeleton does and a check must allow: an unknown opcode exits 0,
 *                          a bad division dies by SIGFPE, and running past the end loops for ever
 * Each switch whose name starts with FAULT plants one mistake. None is undefined behaviour in C,
 * so a faulty machine is wrong in the same way with every compiler.
 */
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#ifndef CAPACITY
#define CAPACITY 254
#endif
#if CAPACITY != 254 && CAPACITY != 255
#error "CAPACITY must be 254 or 255"
#endif

#if defined FAULT_REGISTER_16
#define REGISTERS 17
#elif defined FAULT_8_REGISTERS
#define REGISTERS 8
#else
#define REGISTERS 16
#endif

#define MEMORY 65536

enum { NOP, PUSH, POP, LOAD, STORE, JMP, JZ, JNZ, ADD, SUB, MUL, DIV, PRINT, STOP };

static uint8_t code[MEMORY];
static size_t size, ip, current;
static int32_t registers[REGISTERS], stack[256];
/* Eight bits as in the lecture, so that without a check it wraps and stays inside the array. */
static uint8_t sp;

static void report(const char *message) { fprintf(stderr, "bci: address %zu: %s\n", current, message); }

static void fail(const char *message) {
    report(message);
#ifdef FAULT_ERROR_EXIT_0
    exit(0);
#else
    exit(1);
#endif
}

static void push(int32_t value) {
#ifndef FAULT_NO_STACK_LIMIT
    if (sp >= CAPACITY) fail("full stack");
#endif
    stack[sp++] = value;
}

static int32_t pop(void) {
#ifndef FAULT_NO_EMPTY_CHECK
    if (sp == 0) fail("empty stack");
#endif
    return stack[--sp];
}

static uint32_t fetch(int width) {
    uint32_t value = 0;
    for (int i = 0; i < width; i++) {
#ifdef LIKE_SKELETON
        ip %= MEMORY;
#else
        if (ip >= size) fail("past the end");
#endif
        value |= (uint32_t)code[ip++] << 8 * i;
    }
    return value;
}

static int32_t wrap(int64_t value) {
    uint32_t bits = (uint32_t)value;
    return bits <= INT32_MAX ? (int32_t)bits : -(int32_t)~bits - 1;
}

static int32_t fetch_integer(void) {
    uint32_t bits = fetch(4);
#ifdef FAULT_PUSH_16_BITS
    bits = ((bits & 0xffff) ^ 0x8000) - 0x8000;
#endif
    return wrap(bits);
}

static int32_t *fetch_register(void) {
    uint32_t number = fetch(1);
    if (number >= REGISTERS) fail("bad register");
    return &registers[number];
}

static size_t fetch_address(void) {
    size_t address = fetch(2);
#ifdef FAULT_JUMP_ONE_BYTE
    address &= 0xff;
#endif
    return address;
}

static void branch(int op) {
    size_t target = fetch_address();
    int32_t value = pop();
    int taken = op == JZ ? value == 0 : value != 0;
#ifdef FAULT_JZ_NEGATIVE
    if (op == JZ) taken = value <= 0;
#endif
#ifdef FAULT_JNZ_NEGATIVE
    if (op == JNZ) taken = value > 0;
#endif
#ifdef FAULT_JZ_NO_POP
    if (op == JZ && !taken) sp++;
#endif
#ifdef FAULT_JNZ_NO_POP
    if (op == JNZ && !taken) sp++;
#endif
    if (taken) ip = target;
}

static int64_t subtract(int64_t a, int64_t b) { return a - b; }

static int64_t divide(int64_t a, int64_t b) {
    if (b == 0 || (a == INT32_MIN && b == -1)) {
#ifdef LIKE_SKELETON
        raise(SIGFPE);
#endif
        fail(b == 0 ? "division by zero" : "division overflow");
    }
    return a / b;
}

static void arithmetic(int op) {
    int64_t s1 = pop();
    int64_t s2 = pop();
#ifdef FAULT_ARITHMETIC_LEAVES_OPERAND
    sp++;
#endif
    switch (op) {
    case ADD: push(wrap(s2 + s1)); break;
    case MUL: push(wrap(s2 * s1)); break;
#ifdef FAULT_SUB_SWAPPED
    case SUB: push(wrap(subtract(s1, s2))); break;
#else
    case SUB: push(wrap(subtract(s2, s1))); break;
#endif
#ifdef FAULT_DIV_SWAPPED
    case DIV: push(wrap(divide(s1, s2))); break;
#else
    case DIV: push(wrap(divide(s2, s1))); break;
#endif
    }
}

static void print(void) {
    printf("%" PRId32, pop());
#ifndef FAULT_NO_NEWLINE
    putchar('\n');
#endif
#ifdef FAULT_PRINT_NO_POP
    sp++;
#endif
}

static void run(void) {
    for (;;) {
        current = ip;
        int op = (int)fetch(1);
        switch (op) {
        case NOP: break;
        case PUSH: push(fetch_integer()); break;
        case POP: pop(); break;
        case LOAD: push(*fetch_register()); break;
        case STORE: {
            int32_t *target = fetch_register();
            *target = pop();
            break;
        }
        case JMP: ip = fetch_address(); break;
        case JZ: case JNZ: branch(op); break;
        case ADD: case SUB: case MUL: case DIV: arithmetic(op); break;
        case PRINT: print(); break;
        case STOP: return;
        default:
#ifdef LIKE_SKELETON
            report("bad opcode");
            return;
#else
            fail("bad opcode");
#endif
        }
    }
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("usage: bci FILE.bcm\n", stderr);
        return 2;
    }
    FILE *file = fopen(argv[1], "rb");
    if (file) size = fread(code, 1, MEMORY, file);
    if (!file || ferror(file) || fgetc(file) != EOF) {
        fprintf(stderr, "bci: %s: unreadable or too large\n", argv[1]);
        return 2;
    }
    fclose(file);
    run();
    return 0;
}
