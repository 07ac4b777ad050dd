package sbi

import (
	"bytes"
	"crypto/rand"
	"strings"
)

// MaxParts bounds the parts of a multipart body, the JSON part included.
const MaxParts = 64

// splitParts cuts a multipart body (RFC 2046 §5.1.1) into parts that share its
// memory. bareLF reports lines that end without the CR that MIME demands.
func splitParts(body []byte, boundary string) (parts []Part, bareLF bool, err *Problem) {
	delimiter := []byte("\n--" + boundary)
	at := 0 // of the two hyphens
	if !bytes.HasPrefix(body, delimiter[1:]) || !endsDelimiter(body[len(delimiter)-1:]) {
		if at = nextDelimiter(body, delimiter) + 1; at == 0 {
			return nil, false, Malformed("the boundary %s of the Content-Type does not occur in the body", Quote(boundary))
		}
	}
	parts = make([]Part, 0, 3)
	for rest := body[at+len(delimiter)-1:]; !bytes.HasPrefix(rest, []byte("--")); {
		// rest starts at the line break that ends the delimiter's line.
		lineEnd := bytes.IndexByte(rest, '\n')
		end := -1
		if lineEnd >= 0 {
			end = nextDelimiter(rest[lineEnd:], delimiter)
		}
		if end < 0 {
			return nil, false, Malformed("the body is cut: part %d is not followed by the closing boundary", len(parts)+1)
		}
		if len(parts) == MaxParts {
			return nil, false, Malformed("the body has more than %d parts", MaxParts)
		}
		crlf := lineEnd > 0 && rest[lineEnd-1] == '\r'
		bareLF = bareLF || !crlf || rest[lineEnd+end-1] != '\r'
		raw := rest[lineEnd+1 : lineEnd+max(end, 1)]
		if crlf { // else a last CR is the part's own
			raw = bytes.TrimSuffix(raw, []byte("\r"))
		}
		part, err := readPart(raw, len(parts)+1)
		if err != nil {
			return nil, false, err
		}
		parts = append(parts, part)
		rest = rest[lineEnd+end+len(delimiter):]
	}
	return parts, bareLF, nil
}

// nextDelimiter finds a delimiter, passing over data that only starts like one.
func nextDelimiter(data, delimiter []byte) int {
	for from := 0; ; {
		i := bytes.Index(data[from:], delimiter)
		if i < 0 {
			return -1
		}
		if endsDelimiter(data[from+i+len(delimiter):]) {
			return from + i
		}
		from += i + len(delimiter)
	}
}

func endsDelimiter(rest []byte) bool {
	rest = bytes.TrimLeft(bytes.TrimPrefix(rest, []byte("--")), " \t")
	return len(rest) == 0 || rest[0] == '\r' || rest[0] == '\n'
}

func readPart(raw []byte, number int) (Part, *Problem) {
	var part Part
	for len(raw) > 0 {
		var line []byte
		if line, raw = cutHeaderLine(raw); len(line) == 0 {
			break
		}
		name, value, ok := bytes.Cut(line, []byte(":"))
		if !ok || bytes.ContainsAny(name, `{"`) {
			return part, Malformed("part %d: %s is not a header; an empty line must come before the content", number, Quote(line))
		}
		name, value = bytes.TrimSpace(name), bytes.TrimSpace(value)
		switch {
		case bytes.EqualFold(name, []byte("Content-Type")):
			part.Type = bareType(string(value))
		case bytes.EqualFold(name, []byte("Content-Id")):
			part.ID = string(value)
		case bytes.EqualFold(name, []byte("Content-Transfer-Encoding")):
			if coding := strings.ToLower(string(value)); coding != "binary" && coding != "8bit" && coding != "7bit" {
				return part, Unsupported("part %d: Content-Transfer-Encoding %s; send the bytes as they are", number, Quote(value))
			}
		}
	}
	part.Data = raw
	return part, nil
}

// cutHeaderLine takes one header, with its folded lines (RFC 5322 §2.2.3).
func cutHeaderLine(raw []byte) (line, rest []byte) {
	for end := 0; ; {
		i := bytes.IndexByte(raw[end:], '\n')
		if i < 0 {
			return bytes.TrimSuffix(raw, []byte("\r")), nil
		}
		line, end = bytes.TrimSuffix(raw[:end+i], []byte("\r")), end+i+1
		if len(line) == 0 || end == len(raw) || (raw[end] != ' ' && raw[end] != '\t') {
			return line, raw[end:]
		}
	}
}

// bareType is a media type in lower case without its parameters.
func bareType(contentType string) string {
	mediaType, _, _ := strings.Cut(contentType, ";")
	return strings.ToLower(strings.TrimSpace(mediaType))
}

// typeParameter reads one parameter of a Content-Type. mime.ParseMediaType
// refuses the unquoted type=application/json that people send.
func typeParameter(contentType, name string) (string, bool) {
	_, rest, _ := strings.Cut(contentType, ";")
	for rest != "" {
		var key, value string
		key, rest, _ = strings.Cut(rest, "=")
		if rest = strings.TrimLeft(rest, " \t"); strings.HasPrefix(rest, `"`) {
			value, rest, _ = strings.Cut(rest[1:], `"`)
			_, rest, _ = strings.Cut(rest, ";")
		} else {
			value, rest, _ = strings.Cut(rest, ";")
			value = strings.TrimSpace(value)
		}
		if strings.EqualFold(strings.Trim(key, " \t;"), name) {
			return value, true
		}
	}
	return "", false
}

// joinParts frames parts, with a boundary that none of them holds.
func joinParts(parts []Part) (body []byte, boundary string) {
	boundary = "sbimock-boundary"
	for clash := true; clash; {
		clash = false
		for _, p := range parts {
			if bytes.Contains(p.Data, []byte(boundary)) {
				boundary, clash = "sbimock-"+rand.Text(), true
			}
		}
	}
	var b bytes.Buffer
	for _, p := range parts {
		b.WriteString("--" + boundary + "\r\nContent-Type: " + p.Type + "\r\n")
		if p.ID != "" {
			b.WriteString("Content-Id: " + p.ID + "\r\n")
		}
		b.WriteString("\r\n")
		b.Write(p.Data)
		b.WriteString("\r\n")
	}
	b.WriteString("--" + boundary + "--\r\n")
	return b.Bytes(), boundary
}
