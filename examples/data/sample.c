/* Prints the mean of some temperatures, in °C. */
#include <stdio.h>
#define COUNT(array) \
    (sizeof(array) / sizeof *(array))

int main(void) {
    const double lows[] = {-12.5, -8.25, 1e-1};
    double sum = 0;
    for (size_t i = 0; i < COUNT(lows); i++)
        sum += lows[i]; // no overflow here
    printf("%.1f °%c\n", sum / COUNT(lows), 'C');
    return 0x0;
}
