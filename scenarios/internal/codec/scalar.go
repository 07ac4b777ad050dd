package codec

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"
)

// scalar sets v from the text as it was typed, whatever type YAML would give
// it: 001 keeps its zeros and 010 is ten.
func (d *decoder) scalar(text string, v reflect.Value, f field) error {
	switch {
	case isDuration(v.Type()):
		duration, err := readDuration(strings.TrimSpace(text), f)
		v.SetInt(int64(duration))
		return err
	case v.Kind() == reflect.Int:
		number, err := readInt(strings.TrimSpace(text), f)
		v.SetInt(int64(number))
		return err
	case v.Kind() == reflect.Bool:
		truth, err := readBool(strings.TrimSpace(text), f)
		v.SetBool(truth)
		return err
	}
	canonical, err := d.readText(text, f)
	if err == nil && d.exact && canonical != text {
		return fmt.Errorf("%s %s must be spelt %s", f.key, Quote(text), Quote(canonical))
	}
	v.SetString(canonical)
	return err
}

func (d *decoder) readText(text string, f field) (string, error) {
	word := strings.TrimSpace(text)
	if words := d.words(f); f.tag.Get("enum") != "" {
		i := slices.IndexFunc(words, func(w string) bool { return strings.EqualFold(w, word) })
		if i < 0 {
			return "", fmt.Errorf("unknown %s %s; %s", f.key, Quote(text), suggest(word, words))
		}
		return words[i], nil
	}
	form, ok := d.form(f)
	switch {
	case !ok:
		return text, nil
	case !form.Pattern.MatchString(word), form.Longest > 0 && len(word) > form.Longest:
		return "", fmt.Errorf("invalid %s %s; use %s", f.key, Quote(text), form.Want)
	case form.Lower:
		return strings.ToLower(word), nil
	}
	return word, nil
}

func readBool(text string, f field) (bool, error) {
	switch strings.ToLower(text) {
	case "true", "yes", "on":
		return true, nil
	case "false", "no", "off":
		return false, nil
	}
	return false, fmt.Errorf("invalid %s %s; use true or false", f.key, Quote(text))
}

func (f field) intBounds() (low, high int) {
	from, to, ok := f.bounds()
	if !ok {
		return 0, math.MaxInt32
	}
	low, _ = strconv.Atoi(from)
	high, _ = strconv.Atoi(to)
	return low, high
}

func readInt(text string, f field) (int, error) {
	low, high := f.intBounds()
	// JSON writers may give a whole number as 1.0, and YAML 1.1 allows 10_000.
	number, err := strconv.Atoi(strings.ReplaceAll(strings.TrimSuffix(text, ".0"), "_", ""))
	if err != nil || number < low || number > high {
		return 0, fmt.Errorf("invalid %s %s; use a whole number from %d to %d", f.key, Quote(text), low, high)
	}
	return number, nil
}

func (f field) durationBounds() (low, high time.Duration) {
	from, to, _ := f.bounds()
	low, _ = time.ParseDuration(from)
	high, _ = time.ParseDuration(to)
	return low, high
}

func readDuration(text string, f field) (time.Duration, error) {
	spelt := text
	if seconds, err := strconv.ParseFloat(text, 64); err == nil {
		spelt = strconv.FormatFloat(seconds, 'f', -1, 64) + "s"
	}
	duration, err := time.ParseDuration(spelt)
	if err != nil {
		return 0, fmt.Errorf("invalid %s %s; use a duration such as 300ms, 5s or 1h30m, or a number of seconds", f.key, Quote(text))
	}
	if low, high := f.durationBounds(); duration < low || duration > high {
		from, to, _ := f.bounds()
		return 0, fmt.Errorf("invalid %s %s; use a duration from %s to %s", f.key, Quote(text), from, to)
	}
	if f.is("seconds") && duration%time.Second != 0 {
		return 0, fmt.Errorf("invalid %s %s; use whole seconds, as the message that carries it does", f.key, Quote(text))
	}
	return duration, nil
}
