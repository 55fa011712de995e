// SPDX-License-Identifier: MIT
/* Tables, as certificates of two kinds of sensor and as a batch. */
#include <math.h>

#include "support/fuzz.h"

static struct teds_document *make(const char *template, const char *path, const char *value)
{
	struct teds_document *blank;
	struct teds_document *document;

	require_ok(teds_document_new(shared_context(), &template, 1, &blank, &error));
	require_ok(teds_document_set(blank, path, value, &document, &error));
	teds_document_free(blank);
	return document;
}

static void calibrate(const struct teds_document *document, const uint8_t *data, size_t size)
{
	const struct teds_calibration_options options = { .date = "2026-03-01",
							  .chip = TEDS_CHIP_DS2431 };
	const struct teds_calibration_result *result;
	struct teds_calibration *calibration;

	if (teds_calibration_new(document, data, size, &options, &calibration, &error)) {
		require(!calibration && *error.message, "a refusal has a cause");
		return;
	}
	result = teds_calibration_result(calibration);
	require(!teds_document_fault(result->document), "the result is whole");
	require(isfinite(result->worst), "the result scales its own points");
	for (size_t i = 1; i < result->point_count; i++)
		require(result->points[i].input >= result->points[i - 1].input, "points rise");
	teds_calibration_free(calibration);
}

static void make_rows(const struct teds_document *base, const uint8_t *data, size_t size)
{
	struct teds_batch *batch;

	if (teds_batch_new(base, data, size, NULL, NULL, &batch, &error))
		return;
	if (!teds_batch_check(batch, TEDS_CHIP_DS2431, &error)) {
		struct teds_document *document;

		require_ok(teds_batch_make(batch, teds_batch_count(batch) - 1, &document, &error));
		teds_document_free(document);
	}
	teds_batch_free(batch);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct teds_document *documents[2];

	if (!documents[0]) {
		documents[0] = make("33", "Physical_measurand", "N");
		documents[1] = make("25", "Transducer_type", "Force");
	}
	for (size_t i = 0; i < 2; i++)
		calibrate(documents[i], data, size);
	make_rows(documents[0], data, size);
	return 0;
}
