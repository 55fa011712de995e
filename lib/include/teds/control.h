/* SPDX-License-Identifier: MIT */
/*
 * Programmable transducers (7.4.9). Their switches form the function register. A function, such
 * as the gain, is a choice between states, and a state is a pattern of the register's bits.
 */
#ifndef TEDS_CONTROL_H
#define TEDS_CONTROL_H

#include <teds/error.h>

TEDS_BEGIN_DECLS

/* Past one of these, teds_control_new() fails with TEDS_ERR_LIMIT. */
#define TEDS_MAX_REGISTER_BITS 64
#define TEDS_MAX_CONTROL_PROPERTIES 1024

struct teds_control;
struct teds_function;
struct teds_sensor;
struct teds_state;

enum teds_register_source {
	TEDS_REGISTER_DEFAULT, /* a file, or a sensor that has not been set since it was plugged */
	TEDS_REGISTER_REMEMBERED, /* as it was last set */
	TEDS_REGISTER_READ, /* every known bit was read from its switch */
};

/* The state in force, first switch first, with x for an unknown bit; "" without a register. */
TEDS_API const char *teds_document_register(const struct teds_document *document);
TEDS_API enum teds_register_source
teds_document_register_source(const struct teds_document *document);

/* The values of the subproperties ReadWrite and FunctionType (Table 16). */
enum teds_function_access {
	TEDS_FUNCTION_READ_WRITE,
	TEDS_FUNCTION_MANUAL,
	TEDS_FUNCTION_READ_ONLY,
	TEDS_FUNCTION_WRITE_ONLY,
};

enum teds_function_type {
	TEDS_FUNCTION_AT_MOST_ONE,
	TEDS_FUNCTION_EXACTLY_ONE,
	TEDS_FUNCTION_ANY,
	TEDS_FUNCTION_AT_LEAST_ONE,
};

/*
 * The functions of @document, which must outlive them, and a working copy of its register.
 * Changing the copy touches neither the document nor a sensor.
 */
TEDS_API enum teds_status teds_control_new(const struct teds_document *document,
					   struct teds_control **control, struct teds_error *error);
TEDS_API void teds_control_free(struct teds_control *control);
TEDS_API const char *teds_control_register(const struct teds_control *control);

struct teds_choice {
	const char *function; /* its name in any letter case; "sensitivity" is Sens */
	/*
	 * A pattern ("10", "[10]"), words of a description ("high", "20 dB"), a nominal value
	 * ("100mV/g"), "on", "off" or "default". Where the type allows it, "none" or "a+b".
	 */
	const char *state;
};

/*
 * Make all of the choices, in the template's order, or none. Functions that are in an unknown
 * state, or have yet to be initialized, take their defaults first.
 */
TEDS_API enum teds_status teds_control_set(struct teds_control *control,
					   const struct teds_choice *choices, size_t count,
					   struct teds_error *error);

/* Give every function that can be written its default. */
TEDS_API enum teds_status teds_control_reset(struct teds_control *control,
					     struct teds_error *error);

enum teds_control_flags {
	TEDS_CONTROL_DEFAULTS = 1 << 0, /* teds_control_reset() first */
};

/*
 * teds_control_set() on the sensor itself: borrow the line, read it afresh and set its switches.
 * If that leaves it active, the other transducers on its port are made passive first. Where one
 * cannot be, that is an error if @choices name Passive, and else a warning in *@after, the
 * sensor's document in its new state, for the caller to free.
 */
TEDS_API enum teds_status teds_sensor_control(const struct teds_sensor *sensor,
					      const struct teds_choice *choices, size_t count,
					      unsigned int flags, struct teds_document **after,
					      struct teds_error *error);

/* Both are NULL past the last. */
TEDS_API const struct teds_function *teds_control_function(const struct teds_control *control,
							   size_t index);
TEDS_API const struct teds_state *teds_function_state(const struct teds_function *function,
						      size_t index);

/* Its tag; "Gain#2" for the second of that tag. */
TEDS_API const char *teds_function_name(const struct teds_function *function);
TEDS_API enum teds_function_access teds_function_access(const struct teds_function *function);
TEDS_API enum teds_function_type teds_function_type(const struct teds_function *function);
TEDS_API bool teds_function_needs_initializing(const struct teds_function *function);

/* False where the functions before it leave no choice. */
TEDS_API bool teds_function_is_enabled(const struct teds_function *function);

/* Such as "11xx". */
TEDS_API const char *teds_state_pattern(const struct teds_state *state);

/* "off" and "on" for the two states of a check mark. */
TEDS_API const char *teds_state_description(const struct teds_state *state);

/* The property whose value goes with the description, such as a sensitivity; else NULL. */
TEDS_API const struct teds_field *teds_state_field(const struct teds_state *state);
TEDS_API bool teds_state_is_selected(const struct teds_state *state);
TEDS_API bool teds_state_is_default(const struct teds_state *state);
TEDS_API bool teds_state_is_enabled(const struct teds_state *state);

TEDS_END_DECLS

#endif
