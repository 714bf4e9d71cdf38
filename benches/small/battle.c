#include <stdio.h>
#include <string.h>

static const long long MAX_HP = 30;

typedef struct {
    const char *name;
    long long hp;
    long long hits[3];
} Fighter;

static long long bonus(const char *weapon) {
    if (strcmp(weapon, "sword") == 0) return 4;
    if (strcmp(weapon, "bow") == 0) return 2;
    return 0;
}

static void report(Fighter who) {
    char share[32];
    int end = sprintf(share, "%.5f", who.hp * 100.0 / MAX_HP);
    while (share[end - 1] == '0' && share[end - 2] != '.') end--;
    printf("%s has %lld HP (%.*s%%)\n", who.name, who.hp, end, share);
}

int main(void) {
    Fighter troll = {"Troll", MAX_HP, {0}};

    char weapon[100];
    printf("Weapon? ");
    if (!fgets(weapon, sizeof weapon, stdin)) return 1;
    weapon[strcspn(weapon, "\n")] = '\0';

    for (long long turn = 0; turn < 3; turn++) {
        troll.hits[turn] = 5 + turn * 2;
        troll.hp -= troll.hits[turn] + bonus(weapon);
        if (troll.hp <= 0) {
            printf("The troll falls!\n");
            break;
        }
        report(troll);
    }
}
