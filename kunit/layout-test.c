// SPDX-License-Identifier: GPL-2.0-only
/* The parser and the check of frame layouts. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "input.h"
#include "spec.h"

SETUP_CASE(built_in_layouts_are_valid)
{
	struct bu9xlcd_board board = spec_board(setup->part, setup->commons);
	char error[BU9XLCD_ERROR_SIZE];

	KUNIT_EXPECT_EQ_MSG(test, bu9xlcd_parse_layout(&board, error), 0, "%s", error);
}

/* Mistakes in the table of parts, made in a copy of the LC75853's entry. */
static void mistakes_in_the_table(struct kunit *test)
{
	static const char * const rows[][2] = {
		{ "D1-42 0*4 S K P SC DR 00; D43-84 0*15 01; D85-126 0*12 10",
		  "frame 01: has 59 bits, not 56" },
		{ "D1-42 0*4 S K P SC SC 00; D43-84 0*12 01; D85-126 0*12 10",
		  "no frame has DR" },
		{ "D1-42 0*4 S K P SC DR 00; D43-84 0*11 SC 01; D85-126 0*12 10",
		  "frame 00: has SC, and so has frame 01" },
		{ "D1-42 0*4 S K P SC DR 00; D43-85 0*11 01; D85-126 0*12 10",
		  "frame 01: has D85, and so has frame 10" },
		{ "D1-42 0*4 S K P SC DR 00; D43-84 0*12 01; D85-126 0*12 01",
		  "frame 01: is given twice" },
	};
	struct bu9xlcd_board board = spec_board(&bu9xlcd_parts[LC75853], 3);
	struct bu9xlcd_chip chip = *board.chip;
	struct bu9xlcd_layout layout = { };
	char error[BU9XLCD_ERROR_SIZE];
	unsigned int i;

	chip.duties[3].layout = &layout;
	board.chip = &chip;
	for (i = 0; i < ARRAY_SIZE(rows); i++) {
		layout.frames = rows[i][0];
		KUNIT_EXPECT_EQ(test, bu9xlcd_parse_layout(&board, error), -EINVAL);
		KUNIT_EXPECT_STREQ(test, &error[0], rows[i][1]);
	}
}

#define EP_FIRST	"D38-74 0*3 EP1-16 PG1-6 PF CT 01"

struct trial {
	struct bu9xlcd_chip chip;
	struct bu9xlcd_board board;
	struct bu9xlcd_parsed_layout built_in;
	char error[BU9XLCD_ERROR_SIZE];
	char frame[BU9XLCD_FRAME_TEXT_SIZE];
	char text[INPUT_SIZE];
};

static struct trial *start(struct kunit *test, const struct bu9xlcd_part *part,
			   unsigned int commons)
{
	struct trial *t = kunit_kzalloc(test, sizeof(*t), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, t);
	t->board = spec_board(part, commons);
	t->built_in = t->board.layout;

	return t;
}

/* A BU97600 whose layout is fixed here, so that correcting the driver's breaks no case. */
static struct trial *start_example(struct kunit *test, unsigned int part, unsigned int commons)
{
	static const struct bu9xlcd_layout layout = {
		.evidence = BU9XLCD_INFERRED,
		.frames = "D1-37 0*9 KM P FL DR DT FC OC SC BU 00; D38-74 0*3 PG EP PF CT 01;"
			  "D75-111 0*6 W1 W2 W3 10; D112-148 0*6 W4 W5 W6 11",
	};
	struct trial *t = start(test, &bu9xlcd_parts[part], commons);

	t->chip = *t->board.chip;
	t->chip.duties[commons].layout = &layout;
	t->board.chip = &t->chip;
	KUNIT_ASSERT_EQ(test, bu9xlcd_parse_layout(&t->board, t->error), 0);
	t->built_in = t->board.layout;

	return t;
}

/* Gives @text to a board with the built-in layout. */
static int correct(struct kunit *test, struct trial *t, const char *text)
{
	t->board.layout = t->built_in;

	return bu9xlcd_correct_layout(&t->board, input_fenced(test, text, strlen(text) + 1),
				      t->error);
}

static const char *frame_text(struct trial *t, unsigned int dd)
{
	bu9xlcd_format_frame(&t->board, dd, t->frame);

	return t->frame;
}

/* Sets @t->text to the part's name, and then what debugfs would print. */
static void print_layout(struct trial *t)
{
	unsigned int dd;
	int used;

	used = scnprintf(t->text, INPUT_SIZE, "%s: evidence: inferred\n", t->board.part->name);
	for (dd = 0; dd < t->board.chip->frames; dd++)
		used += scnprintf(t->text + used, INPUT_SIZE - used, "%s\n", frame_text(t, dd));
}

static void assert_reads_back(struct kunit *test, struct trial *t)
{
	const struct bu9xlcd_parsed_layout printed = t->board.layout;

	print_layout(t);
	KUNIT_ASSERT_EQ_MSG(test, correct(test, t, t->text), 0, "%s: %s", t->text, t->error);
	KUNIT_ASSERT_EQ(test, t->board.layout.evidence, BU9XLCD_USER);
	KUNIT_ASSERT_FALSE_MSG(test, memcmp(t->board.layout.frames, printed.frames,
					    sizeof(printed.frames)), "%s", t->text);
	KUNIT_ASSERT_FALSE(test, bu9xlcd_layout_ignored(t->text, t->error));
}

SETUP_CASE(printed_layouts_read_back)
{
	assert_reads_back(test, start(test, setup->part, setup->commons));
}

static void ways_to_write_a_frame(struct kunit *test)
{
	static const char * const texts[] = {
		"bu97600fuv: " EP_FIRST,
		"bu97600fuv:D38-74,0*3,EP1-16,PG1-6,PF,CT,01",
		"bu97600fuv " EP_FIRST ";",
		" BU97600FUV :\r\n\td38-74  0*3 ep pg pf ct 01\r\n",
		"bu91530: not read; bu97600fuv: " EP_FIRST "; bu97600fv: nor is this",
		"bu97600fuv: D112-148 0*6 W4 W5 W6 11; " EP_FIRST,
	};
	struct trial *t = start_example(test, BU97600FUV, 4);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(texts); i++) {
		KUNIT_ASSERT_EQ_MSG(test, correct(test, t, texts[i]), 0, "%s", t->error);
		KUNIT_EXPECT_EQ(test, t->board.layout.evidence, BU9XLCD_USER);
		KUNIT_EXPECT_STREQ(test, frame_text(t, 1), EP_FIRST);
		KUNIT_EXPECT_STREQ(test, frame_text(t, 2), "D75-111 0*6 W1 W2 W3 10");
		KUNIT_EXPECT_FALSE(test, bu9xlcd_layout_ignored(texts[i], t->error));
	}
}

/* Worked out by hand: CT is 5, PF 9, only PG2 is set, and S10 lights D38 and D40. */
static void a_corrected_frame_is_packed(struct kunit *test)
{
	struct trial *t = start_example(test, BU97600FUV, 4);
	struct bu9xlcd_state state = { .image[9] = 0x0a, .pf = 9, .pwm = 1, .contrast = 10 };
	struct bu9xlcd_frames frames;

	KUNIT_ASSERT_EQ(test, correct(test, t, "bu97600fuv: CT D39-74 0 D38 EP PG 0*2 PF 01"), 0);
	t->board.outputs = 2;
	bu9xlcd_pack(&t->board, &state, &frames);
	snprintf(t->text, INPUT_SIZE, "%9ph", frames.bytes[1]);
	KUNIT_EXPECT_STREQ(test, &t->text[0], "54 00 00 00 00 40 00 10 25");
}

static void bad_frames(struct kunit *test)
{
	static const char * const rows[][2] = {
		{ "D38-74 0*6 PG EP PF CT 01", "frame 01: has 75 bits, not 72" },
		{ "D38-74 0*3 PG EP PF 01", "frame 01: lacks CT; frame 01: has 68 bits, not 72" },
		{ "D38-74 0*7 PG EP PF 01", "frame 01: lacks CT" },
		{ "D38-73 0*4 PG EP PF CT 01", "frame 01: lacks D74" },
		{ "D38-75 0*2 PG EP PF CT 01", "frame 01: has D75, and so has frame 10" },
		{ "D38-74 KM PG EP PF CT 01", "frame 00: has KM, and so has frame 01" },
		{ "D38-74 0*3 PG EP PF PF 01", "frame 01: has PF twice" },
		{ "01", "frame 01: lacks EP1-16; frame 01: has 2 bits, not 72" },
		{ "XY 01", "frame 01: \"XY\" is not a field of this part" },
		{ "W7 11", "frame 11: \"W7\" is not a field of this part" },
		{ "CU 00", "frame 00: \"CU\" is not a field of this part" },
		{ "PG1-9 01", "frame 01: \"PG1-9\" is not a field of this part" },
		{ "PF 10 01", "frame 01: \"10\" is not a field of this part" },
		{ "0*0 01", "frame 01: \"0*0\" is not a run of zeros, such as 0*3" },
		{ "0*3x 01", "frame 01: \"0*3x\" is not a run of zeros, such as 0*3" },
		{ "0*259 01", "frame 01: \"0*259\" is longer than a frame" },
		{ "0*4294967299 01", "frame 01: \"0*4294967299\" is longer than a frame" },
		{ "D1-100 00", "frame 00: \"D1-100\" is longer than a frame" },
		{ "D0-36 00", "frame 00: \"D0-36\" is not a range of display bits, such as D1-37" },
		{ "D9-8 00", "frame 00: \"D9-8\" is not a range of display bits, such as D1-37" },
		{ "D112-149 11", "frame 11: \"D112-149\" goes past the part's last display bit" },
		{ "ABCDEFGHIJKLMNOPQRSTUVWXYZ 01",
		  "frame 01: \"ABCDEFGHIJKLMNOPQRSTUVWX...\" is not a field of this part" },
		{ "0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 PF 01",
		  "frame 01: \"PF\" is one word more than a frame may have" },
		{ "PG EP PF CT",
		  "the frame that starts with \"PG\" ends with \"CT\", not with a valid DD" },
		{ EP_FIRST ";" EP_FIRST, "frame 01: is given twice" },
		{ ";", "\"bu97600fv\" is followed by no frame" },
	};
	struct trial *t = start_example(test, BU97600FV, 4);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(rows); i++) {
		snprintf(t->text, INPUT_SIZE, "bu97600fv: %s", rows[i][0]);
		KUNIT_EXPECT_EQ_MSG(test, correct(test, t, t->text), -EINVAL, "%s", t->text);
		KUNIT_EXPECT_STREQ(test, &t->error[0], rows[i][1]);
	}
}

/* At 1/2 duty a BU97600 has 74 display bits, and its figure shows zeros for the rest. */
static void only_the_dutys_bits_are_needed(struct kunit *test)
{
	static const char text[] = "bu97600fv: 0*43 W1 W2 W3 10; 0*43 W4 W5 W6 11";
	struct trial *t = start_example(test, BU97600FV, 2);

	KUNIT_EXPECT_EQ(test, correct(test, t, text), 0);

	t = start_example(test, BU97600FV, 3);
	KUNIT_EXPECT_EQ(test, correct(test, t, text), -EINVAL);
	KUNIT_EXPECT_STREQ(test, &t->error[0], "frame 10: lacks D75");
}

static void text_for_no_part_or_another(struct kunit *test)
{
	static const char * const rows[][2] = {
		{ "", "" },
		{ " ;\n", "" },
		{ "bu97600fv: " EP_FIRST, "" },
		{ "bu97530: " EP_FIRST,
		  "ignored the frames of \"bu97530\", which is no known part" },
		{ "bu91530: 00; bu97600: " EP_FIRST,
		  "ignored the frames of \"bu97600\", which is no known part" },
		{ "evidence: user\n" EP_FIRST,
		  "ignored the frames from \"D38-74\" on, as no part's name comes before them" },
	};
	struct trial *t = start_example(test, BU97600FUV, 4);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(rows); i++) {
		KUNIT_EXPECT_EQ(test, correct(test, t, rows[i][0]), 0);
		KUNIT_EXPECT_FALSE(test, memcmp(&t->board.layout, &t->built_in,
						sizeof(t->built_in)));
		KUNIT_EXPECT_EQ(test, bu9xlcd_layout_ignored(rows[i][0], t->error), !!*rows[i][1]);
		KUNIT_EXPECT_STREQ(test, &t->error[0], rows[i][1]);
	}
}

/* With every segment lit, each display bit is sent once, and so is each frame's DD. */
static void assert_packs_every_segment(struct kunit *test, const struct bu9xlcd_board *board)
{
	struct bu9xlcd_state state = { .enable = true, .contrast = 15 };
	struct bu9xlcd_frames want, got;
	unsigned int pin, com;

	spec_blank_frames(board, &want);
	bu9xlcd_segment_mask(board, state.image);
	for (pin = 1; pin <= board->chip->pins; pin++)
		for (com = 1; state.image[pin - 1] && com <= board->commons; com++)
			spec_light(test, board, &want, pin, com);

	bu9xlcd_pack(board, &state, &got);
	KUNIT_ASSERT_EQ(test, bu9xlcd_frames_differ(board, &got, &want), 0);
}

/* The words of a frame are valid in any order. */
SETUP_CASE(shuffled_layouts)
{
	struct trial *t = start(test, setup->part, setup->commons);
	unsigned int round, dd, i, other;
	struct bu9xlcd_run *runs;

	for (round = 0; round < 4; round++) {
		for (dd = 0; dd < t->board.chip->frames; dd++) {
			runs = t->board.layout.frames[dd];
			for (i = 1; runs[i].bits; i++) {
				other = input_below(test, i + 1);
				swap(runs[i], runs[other]);
			}
		}
		assert_reads_back(test, t);
		assert_packs_every_segment(test, &t->board);
	}
}

/* A valid text with a few bytes changed is refused with a reason, or is safe to pack. */
SETUP_CASE(damaged_layouts)
{
	struct trial *t = start(test, setup->part, setup->commons);
	unsigned int round, refused = 0;
	size_t length;

	for (round = 0; round < 60; round++) {
		t->board.layout = t->built_in;
		print_layout(t);
		length = strlen(t->text);
		input_noise(test, t->text + input_below(test, length), 1 + input_below(test, 3),
			    "0123456789D*-W ,;:\n");
		t->text[length] = '\0';

		bu9xlcd_layout_ignored(t->text, t->error);
		if (correct(test, t, t->text)) {
			KUNIT_ASSERT_NOT_NULL_MSG(test, strstr(t->error, "frame"), "%s", t->text);
			refused++;
		} else {
			assert_packs_every_segment(test, &t->board);
			assert_reads_back(test, t);
		}
	}
	KUNIT_EXPECT_GT(test, refused, 10);
}

static void noise_is_refused(struct kunit *test)
{
	struct trial *t = start(test, &bu9xlcd_parts[BU91530], 5);
	unsigned int round, length;
	int used;

	for (round = 0; round < 500; round++) {
		used = scnprintf(t->text, INPUT_SIZE, "bu91530: 0");
		length = input_below(test, INPUT_SIZE - used);
		input_noise(test, t->text + used, length, "00119D*-WPGF  ,;");
		t->text[used + length] = '\0';

		KUNIT_ASSERT_EQ_MSG(test, correct(test, t, t->text), -EINVAL, "%s", t->text);
		KUNIT_ASSERT_LT(test, strlen(t->error), BU9XLCD_ERROR_SIZE - 1);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(built_in_layouts_are_valid),
	KUNIT_CASE(mistakes_in_the_table),
	KUNIT_CASE(printed_layouts_read_back),
	KUNIT_CASE(ways_to_write_a_frame),
	KUNIT_CASE(a_corrected_frame_is_packed),
	KUNIT_CASE(bad_frames),
	KUNIT_CASE(only_the_dutys_bits_are_needed),
	KUNIT_CASE(text_for_no_part_or_another),
	KUNIT_CASE(shuffled_layouts),
	KUNIT_CASE(damaged_layouts),
	KUNIT_CASE(noise_is_refused),
	{ }
};

static struct kunit_suite layout_suite = {
	.name = "bu9xlcd-layout",
	.init = input_init,
	.test_cases = cases,
};

kunit_test_suite(layout_suite);
