local big = 1ULL
