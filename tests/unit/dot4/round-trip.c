// SPDX-License-Identifier: MIT
/* Seeded property test: every case of every template, with random bits, keeps its bytes. */
#include "support/tdl.h"
#include "tdl/template.h"

#define MOST_SELECTS 8

/* Walks a template, filling its fields at random and its selects as an odometer says. */
struct generator {
	struct packer packer;
	uint64_t random;
	size_t choices[MOST_SELECTS];
	size_t limits[MOST_SELECTS];
	size_t selects;
};

static uint64_t below(struct generator *generator, uint64_t limit)
{
	return next_random(&generator->random) % limit;
}

static void pack_random(struct generator *generator, size_t width)
{
	static const uint64_t edges[] = {
		0, UINT64_MAX, UINT64_MAX - 1, 0x7f800000, 0x80000000, 1
	};

	while (width) {
		unsigned int part = width < 64 ? (unsigned int)width : 64;
		uint64_t kind = below(generator, 24);

		pack_bits(&generator->packer,
			  kind < 6 ? edges[kind] : next_random(&generator->random), part);
		width -= part;
	}
}

static void generate(struct generator *generator, const struct tdl_node *node)
{
	for (; node; node = node->next) {
		uint64_t count = below(generator, 4);

		if (node->command == TDL_SELECT) {
			const struct tdl_case *chosen =
				&node->cases[generator->choices[generator->selects]];

			generator->limits[generator->selects++] = node->case_count;
			pack_bits(&generator->packer, chosen->code, node->codec.width);
			generate(generator, chosen->body);
		} else if (node->command == TDL_ARRAY) {
			pack_bits(&generator->packer, count, node->codec.width);
			while (count--)
				generate(generator, node->row);
		} else if (node->command == TDL_ALIGN) {
			pack_random(generator, node->codec.width -
						       generator->packer.count % node->codec.width);
		} else if (node->codec.extent == TDL_COUNTED) {
			pack_bits(&generator->packer, count, node->codec.width);
			pack_random(generator,
				    (size_t)count * tdl_character_bits(node->codec.type));
		} else if (!node->info.constant) {
			pack_random(generator, node->codec.width);
		}
	}
}

/* False once every combination of cases has had its turn. */
static bool advance(struct generator *generator)
{
	while (generator->selects--) {
		if (++generator->choices[generator->selects] <
		    generator->limits[generator->selects])
			return true;
		generator->choices[generator->selects] = 0;
	}
	return false;
}

static void assert_same_bytes(const struct teds_document *document, const uint8_t *bytes,
			      size_t size)
{
	uint8_t *encoded;
	size_t encoded_size;

	assert_ok(teds_encode(document, TEDS_FORM_AUTO, TEDS_CHIP_NONE, 0, &encoded, &encoded_size,
			      &error));
	ck_assert_uint_eq(encoded_size, size);
	ck_assert_mem_eq(encoded, bytes, size);
	free(encoded);
}

static void assert_survives(const struct teds_document *document, enum teds_form markup,
			    const uint8_t *bytes, size_t size)
{
	struct teds_document *again;
	size_t text_size;
	uint8_t *text;

	assert_ok(teds_encode(document, markup, TEDS_CHIP_NONE, 0, &text, &text_size, &error));
	assert_ok(teds_decode(context, text, text_size, TEDS_FORM_AUTO, &again, &error));
	assert_same_bytes(again, bytes, size);
	ck_assert(!has_warning(again, "is stored as"));
	teds_document_free(again);
	free(text);
}

static void assert_round_trips(const uint8_t *bytes, size_t size, enum teds_form form,
			       uint64_t serial)
{
	struct teds_document *document;
	struct teds_document *edited;

	assert_ok(teds_decode(context, bytes, size, form, &document, &error));
	ck_assert_uint_eq(teds_document_basic(document)->serial, serial);
	assert_same_bytes(document, bytes, size);
	assert_ok(teds_document_set(document, "model", "1234", &edited, &error));
	assert_same_bytes(edited, bytes, size);
	if (HAVE_JSON)
		assert_survives(document, TEDS_FORM_JSON, bytes, size);
	if (HAVE_XML)
		assert_survives(document, TEDS_FORM_XML, bytes, size);
	teds_document_free(edited);
	teds_document_free(document);
}

/* An ending at random: the end selector alone, user text, or free-form data. */
static void try_in_some_form(struct generator *generator)
{
	struct packer *packer = &generator->packer;
	uint8_t bytes[40 + 8 * 256];
	uint64_t form = below(generator, 3);
	size_t size;

	pack_bits(packer, 3, 2);
	pack_random(generator, (size_t)below(generator, 4) * (size_t)below(generator, 40));
	if (form == 0) {
		assert_round_trips(packer->bytes, packed_size(packer) + (size_t)below(generator, 9),
				   TEDS_FORM_STREAM, 56789);
	} else if (form == 1) {
		size = make_pages(packer, (packer->count + 247) / 248 + (size_t)below(generator, 2),
				  bytes);
		memset(bytes + size, 0xff, 64);
		assert_round_trips(bytes, size + 32 * (size_t)below(generator, 3), TEDS_FORM_AUTO,
				   56789);
	} else {
		for (size = 0; size < 40 + packer->count; size++)
			bytes[size] =
				(size < 40 ? (const uint8_t *)"[v03]" :
					     packer->bytes)[(size < 40 ? size : size - 40) / 8] >>
					size % 8 &
				1;
		assert_round_trips(bytes, size, TEDS_FORM_AUTO, 56789);
	}
}

static size_t try_every_case(const struct teds_template *template, size_t least_trials)
{
	/* Under a sanitizer or an emulator, a sample of the cases is enough. */
	const size_t stride = getenv("SLOW_BUILD") ? 7 : 1;
	struct generator generator = { .random = template->id };
	size_t combinations = 0;
	size_t trials = 0;

	while (trials < least_trials) {
		combinations = 0;
		do {
			generator.packer = (struct packer){ .count = 0 };
			generator.selects = 0;
			if (template->manufacturer_id)
				pack_maker_start(&generator.packer);
			else
				pack_ieee_start(&generator.packer, template->id);
			generate(&generator, template->body);
			if ((trials + combinations) % stride == 0)
				try_in_some_form(&generator);
			combinations++;
		} while (advance(&generator));
		trials += combinations;
	}
	return combinations;
}

START_TEST(every_case_of_an_ieee_template_keeps_its_bytes)
{
	/* The products of the numbers of cases, from template 25 on. */
	static const size_t combinations[] = { 8, 6, 8,	 22, 1,	 368, 184, 184, 138, 10,
					       1, 1, 32, 1,  92, 1,   1,   1,	6 };
	const struct teds_template *template;

	assert_ok(teds_context_template(context, (size_t)_i, &template, &error));
	ck_assert_uint_eq(try_every_case(template, 40), combinations[_i]);
}
END_TEST

START_TEST(every_other_data_type_keeps_its_bytes)
{
	const struct teds_template *template;

	load_template(
		"Enumerate odd, \"\", \"none\", \"a\", \"A\", \"a\", \" 1 \", 0.1\n"
		"SelectCase \"s\", , 2 Case \"same\", 0 Align 16 EndCase Case \"same\", 1 EndCase Case \"0\", 2 EndCase EndSelect\n"
		"%MDEF_a, , , 3, odd, , %MDEF_b, , , 64, UnInt, , %MDEF_c, , , 77, UnInt, ,\n"
		"%MDEF_d, , , 96, Unicode, , %MDEF_e, , , 70, ASCII, , %MDEF_f, , , 3, String16, ,\n"
		"%MDEF_g, , , 2, String7, , %MDEF_h, , , 12, BitBin, , %MDEF_i, , , 32, Date, , Align 8\n"
		"%MDEF_j, , , 64, ConRes, -1, 1e-19, , %MDEF_k, , , 24, ConRelRes, 1, 0.1, ,\n"
		"%MDEF_l, , , 60, ConRelRes, -1, -1e-16, , %user, , , 30, ASCII, ,");
	assert_ok(teds_context_find_template(context, "17/3", &template, &error));
	ck_assert_uint_eq(try_every_case(template, 1000), 3);
}
END_TEST

void add_tests(TCase *tests)
{
	tcase_add_loop_test(tests, every_case_of_an_ieee_template_keeps_its_bytes, 0, 19);
	tcase_add_test(tests, every_other_data_type_keeps_its_bytes);
}
