"""A deadline, a shift or a capacity is kept however large it is, and only rounding is forgiven."""

import json

from support import MinlatTest, main

SIZES = (7 * 10**10, 3 * 10**13, 6 * 10**14)  # none of which looks like a Unix time


class LargeLimits(MinlatTest):
    def assert_served(self, stops, *problem, of=1):
        code = 0 if stops == of else 5
        result = self.result("solve", *problem, "--effort", 1, "-o", "plan.json", code=code)
        self.assertEqual(len(result.get("unserved", [])), of - stops)
        self.minlat("verify", problem[0], "plan.json", *problem[1:])

    def assert_is_the_limit(self, pose):
        """`pose(size, lack)` gives a problem of one stop, whose limit is too tight by `lack`."""
        self.write("served.json", json.dumps({"routes": [["depot", "a"]]}))
        for size in SIZES:
            with self.subTest(size):
                self.assert_served(1, *pose(size, 0))
                file, *flags = pose(size, 1)
                self.assert_served(0, file, *flags)
                self.minlat("verify", file, "served.json", *flags, code=1)

    def stops(self, columns, *cells):
        rows = "".join(f"{'a' if i == 0 else i},1,0,{row}\n" for i, row in enumerate(cells))
        blanks = "," * columns.count(",")
        return self.write("stops.csv", f"id,x,y,{columns}\ndepot,0,0,{blanks}\n{rows}")

    def test_a_deadline(self):
        self.assert_is_the_limit(
            lambda size, lack: [self.stops("release,service,deadline", f"{size},60,{size + 60 - lack}")]
        )

    def test_a_shift(self):
        def pose(size, lack):
            crews = self.write("crews.csv", f"id,start,until\nred,depot,{size + 60 - lack}\n")
            return self.stops("release,service", f"{size},60"), "--crews", crews

        self.assert_is_the_limit(pose)

    def test_a_capacity(self):
        self.assert_is_the_limit(lambda size, lack: [self.stops("demand", size), "--capacity", size - lack])

    def test_the_search_keeps_them_too(self):
        for size in SIZES:
            file = self.stops("release,service,deadline", *[f"{size},2,{size + 49}"] * 30)
            self.assert_served(24, file, of=30)

    def test_decimals_that_add_up_to_a_limit_keep_it(self):
        self.assert_served(3, self.stops("demand", *[0.1] * 3), "--capacity", 0.3, of=3)
        self.assert_served(30, self.stops("demand", *[0.1] * 30), "--capacity", 3, of=30)
        times = "50000000,0.7,50000021"
        self.assert_served(30, self.stops("release,service,deadline", *[times] * 30), of=30)

    def test_the_deadline_of_a_segment(self):
        file = self.write("far.csv", f"x,y\n0,0\n{10**12},0\n")
        for lack in (0, 1):
            answer = self.result("segments", file, "--deadlines", 2 * 10**12 - lack, "--counts", 1)
            self.assertEqual(answer["feasible"], lack == 0)

    def test_the_release_of_a_job(self):
        jobs = self.write("jobs.csv", f"id,duration,release\na,1,{SIZES[-1]}\n")
        for lack in (0, 1):
            self.write("plan.json", json.dumps({"order": ["a"], "starts": [SIZES[-1] - lack]}))
            self.minlat("verify", jobs, "plan.json", code=lack)


if __name__ == "__main__":
    main()
