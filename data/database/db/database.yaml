# An example. All but the thesis's nine jobs, with their shops and conditions, is invented.
format: 1
hours_per_day: 8
