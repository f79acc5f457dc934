/* Gives one image the colours of another. Each pixel is a point in the space of red, green and blue,
 * and the cheapest transport pairs each pixel with a new colour.
 *
 * Usage: colour_transfer [SIDE]. It draws both images and the result in colour_transfer.ppm. */

#include <string.h>

#include "check.h"

/* A repeatable grain from 0 to 15. */
static int32_t grain(uint32_t *state) {
    *state = *state * 1664525u + 1013904223u;
    return (int32_t)(*state >> 28);
}

/* Hills under a sun by day, or a dusk in bands. `across` and `down` run from 0 to 99. */
static void paint(int is_dusk, int32_t across, int32_t down, int32_t rgb[3]) {
    const int32_t ridge = 50 + abs(across - 35) / 3, near = 85 - across * (130 - across) / 300;
    const int32_t from_sun = (across - 72) * (across - 72) + (down - 24) * (down - 24);
    const int32_t dusk[3] = {30 + 2 * down, 10 + down * down / 55, 110 - down / 2 + across / 4};
    const int32_t sky[3] = {90 + 2 * down, 150 + down, 235}, sun[3] = {240, 235, 200};
    const int32_t hill[3] = {70, 190 - down, 90 + across / 3}, field[3] = {20 + across / 3, 170 - down, 30};
    const int32_t *day = down > near ? field : down > ridge ? hill : from_sun < 120 ? sun : sky;
    memcpy(rgb, is_dusk ? dusk : day, sizeof dusk);
}

static int32_t *image(int32_t side, int is_dusk) {
    int32_t *pixels = malloc(3 * sizeof *pixels * (size_t)(side * side));
    uint32_t state = 1u + (uint32_t)is_dusk;
    EXPECT(pixels != NULL);
    for (int32_t at = 0; at < side * side; at++) {
        paint(is_dusk, at % side * 100 / side, at / side * 100 / side, &pixels[3 * at]);
        for (int channel = 0; channel < 3; channel++)
            pixels[3 * at + channel] += grain(&state);
    }
    return pixels;
}

static void draw(int32_t side, int32_t *const panels[3]) {
    FILE *file = fopen("colour_transfer.ppm", "wb");
    EXPECT(file != NULL);
    fprintf(file, "P6 %d %d 255\n", (int)(3 * side), (int)side);
    for (int32_t line = 0; line < side; line++)
        for (int panel = 0; panel < 3; panel++)
            for (int32_t at = 0; at < 3 * side; at++)
                fputc((int)panels[panel][3 * side * line + at], file);
    EXPECT(fclose(file) == 0);
}

int main(int words, char **word) {
    const int32_t side = words > 1 ? atoi(word[1]) : 24;
    EXPECT(side >= 1 && side <= 1000);
    const int32_t pixels = side * side, room = 2 * pixels;
    int32_t *day = image(side, 0), *dusk = image(side, 1), *result = image(side, 0), pairs;
    int32_t *row = malloc(sizeof *row * (size_t)room), *column = malloc(sizeof *column * (size_t)room);
    double *amount = malloc(sizeof *amount * (size_t)room), cost;
    EXPECT(row && column && amount);

    CHECK(nsx_transport_points_i32(NULL, pixels, pixels, 3, day, dusk, NULL, NULL,
                                   NSX_METRIC_SQEUCLIDEAN, 0, room, row, column, amount, &pairs,
                                   NULL, &cost));

    /* With even weights and equal counts, each pixel has one partner. */
    EXPECT(pairs == pixels);
    for (int32_t pair = 0; pair < pairs; pair++)
        memcpy(&result[3 * row[pair]], &dusk[3 * column[pair]], 3 * sizeof *result);
    draw(side, (int32_t *const[]){day, dusk, result});
    printf("%d pixels changed by a mean squared distance of %.2f\n", (int)pixels, cost);

    free(day), free(dusk), free(result), free(row), free(column), free(amount);
    return 0;
}
