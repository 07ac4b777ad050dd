package codec

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"sort"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"
	"golang.org/x/text/encoding/unicode"
)

// MaxBytes is the size of the largest text that is read.
const MaxBytes = 1 << 20

const (
	maxDepth = 64
	// maxWeight bounds a document with its aliases written out. A node weighs
	// its text and one more, so no document without aliases gets there.
	maxWeight = 2 * MaxBytes
)

func at(line, column int) *yaml.Node { return &yaml.Node{Line: line, Column: column} }

// parse returns the root of the one document in data, or nil if it was refused.
func (r *Report) parse(data []byte) *yaml.Node {
	if len(data) > MaxBytes {
		r.refuse(at(1, 1), "", "the text is larger than the limit of 1 MiB")
		return nil
	}
	data = toUTF8(data)
	if !utf8.Valid(data) {
		r.refuseEncoding(data)
		return nil
	}
	var root *yaml.Node
	if json.Valid(data) {
		// YAML's parser refuses some JSON, such as surrogate pairs.
		root = parseJSON(data)
	} else if root = r.parseYAML(data); root == nil {
		return nil
	}
	if _, ok := r.weigh(root, 0, map[*yaml.Node]extent{}); !ok {
		return nil
	}
	return root
}

// toUTF8 undoes UTF-16, a byte-order mark and foreign line ends.
func toUTF8(data []byte) []byte {
	if len(data) >= 2 {
		little := data[0] == 0xff && data[1] == 0xfe || data[0] != 0 && data[1] == 0
		big := data[0] == 0xfe && data[1] == 0xff || data[0] == 0 && data[1] != 0
		if little || big {
			if text, err := unicode.UTF16(unicode.Endianness(little), unicode.UseBOM).NewDecoder().Bytes(data); err == nil {
				data = text
			}
		}
	}
	for bom := []byte("\ufeff"); bytes.HasPrefix(data, bom); {
		data = data[len(bom):]
	}
	data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	return bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
}

func (r *Report) refuseEncoding(data []byte) {
	offset := 0
	for {
		c, size := utf8.DecodeRune(data[offset:])
		if c == utf8.RuneError && size == 1 {
			break
		}
		offset += size
	}
	r.refuse(newCursor(data).moveTo(offset), "", "byte 0x%02x is not UTF-8; save the file as UTF-8", data[offset])
}

func documents(data []byte) ([]*yaml.Node, error) {
	var roots []*yaml.Node
	for decoder := yaml.NewDecoder(bytes.NewReader(data)); ; {
		var doc yaml.Node
		if err := decoder.Decode(&doc); errors.Is(err, io.EOF) {
			return roots, nil
		} else if err != nil {
			return nil, err
		}
		if len(doc.Content) > 0 && !isEmpty(doc.Content[0]) {
			roots = append(roots, doc.Content[0])
		}
	}
}

func (r *Report) parseYAML(data []byte) *yaml.Node {
	roots, err := documents(data)
	if err != nil {
		r.refuseSyntax(data, err)
	}
	if len(roots) == 0 {
		if err == nil {
			// More often a failed download or redirection than a wish for the defaults.
			r.refuse(at(1, 1), "", "the text is empty")
		}
		return nil
	}
	if len(roots) > 1 {
		r.add(roots[1], "", "a second document starts here; keep one in a file")
	}
	return roots[0]
}

var syntaxPrefix = regexp.MustCompile(`^yaml: (line \d+: )?`)

func (r *Report) refuseSyntax(data []byte, err error) {
	lines := bytes.SplitAfter(data, []byte("\n"))
	// The parser names the line where the enclosing block starts, or none. The
	// shortest beginning of the text that fails alike ends at the mistake.
	first := sort.Search(len(lines)-1, func(i int) bool {
		_, again := documents(bytes.Join(lines[:i+1], nil))
		return again != nil && again.Error() == err.Error()
	})
	// The parser may stumble only on the line after a no-break space.
	if offset := bytes.Index(bytes.Join(lines[:first+1], nil), []byte(":\u00a0")); offset >= 0 {
		r.refuse(newCursor(data).moveTo(offset+1), "", "a no-break space after the colon; use an ordinary space")
	} else if tabInIndent(lines[first]) == 0 {
		column := len(lines[first]) - len(bytes.TrimLeft(lines[first], " ")) + 1
		r.refuse(at(first+1, column), "", "not valid YAML: %.200s, at %s",
			syntaxPrefix.ReplaceAllString(err.Error(), ""), Quote(strings.TrimSpace(string(lines[first]))))
	}
	for i := first; i < len(lines); i++ {
		if column := tabInIndent(lines[i]); column > 0 {
			r.refuse(at(i+1, column), "", "a tab in the indentation; YAML indents with spaces")
		}
	}
}

// tabInIndent is the column of the first tab before a line's text, or 0.
func tabInIndent(line []byte) int {
	return bytes.IndexByte(line[:len(line)-len(bytes.TrimLeft(line, " \t-"))], '\t') + 1
}

type extent struct{ weight, height int }

// weigh measures n as if its aliases were written out, without doing so. An
// anchor that contains itself ends at the limit of depth.
func (r *Report) weigh(n *yaml.Node, depth int, anchors map[*yaml.Node]extent) (extent, bool) {
	target := resolve(n)
	size, known := anchors[target]
	if depth+size.height > maxDepth {
		r.refuse(n, "", "nested deeper than the limit of %d levels", maxDepth)
		return size, false
	}
	if known {
		return size, true
	}
	size.weight = 1 + len(target.Value)
	for _, child := range target.Content {
		inner, ok := r.weigh(child, depth+1, anchors)
		if !ok {
			return size, false
		}
		size = extent{size.weight + inner.weight, max(size.height, inner.height+1)}
		if size.weight > maxWeight {
			r.refuse(child, "", "aliases expand the text beyond the limit of 2 MiB")
			return size, false
		}
	}
	if target.Anchor != "" {
		anchors[target] = size
	}
	return size, true
}

func resolve(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}

func isEmpty(n *yaml.Node) bool {
	return n.Kind == yaml.ScalarNode && (n.Value == "" || n.ShortTag() == tagNull)
}
