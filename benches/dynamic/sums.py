def sums(rounds):
    items = [1]
    while len(items) < 1000:
        items = items + items
    for round in range(1, rounds + 1):
        for i in range(1, len(items)):
            items[i] = (items[i] + items[i - 1] + round) % 1000003
    return items[len(items) - 1]


print(sums(5000))
