package handlers

import (
	"bytes"
	"cmp"
	"io"
	"net/http"
	"slices"
	"strconv"
	"sync"
	"time"
)

// slowestRate is the least mean speed of a transfer, in bytes a second.
const slowestRate = 64 << 10

// pieceBytes is how much of an answer is gathered before any is sent.
const pieceBytes = 64 << 10

var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// transfer wraps a request's body and its answer. It counts their bytes, and
// cuts off a caller who stalls or trickles.
type transfer struct {
	http.ResponseWriter
	controller       *http.ResponseController
	body             io.Reader
	unread           bool
	reading, writing patience
	status           int
	read, written    int64
	// held is the part of the answer that is not yet sent.
	held  *bytes.Buffer
	begun bool
	// failure is the first write that failed.
	failure error
}

// patience is how much longer a transfer may keep us waiting. Waiting uses it
// up, and each byte earns some back, up to the stall timeout.
type patience struct {
	left, most time.Duration
}

func (p *patience) settle(started time.Time, bytes int) {
	p.left = min(p.most, p.left-time.Since(started)+time.Duration(bytes)*time.Second/slowestRate)
}

func newTransfer(w http.ResponseWriter, r *http.Request, stall time.Duration) *transfer {
	full := patience{stall, stall}
	t := &transfer{ResponseWriter: w, controller: http.NewResponseController(w), body: r.Body, reading: full, writing: full}
	t.held, _ = buffers.Get().(*bytes.Buffer)
	t.unread = r.ContentLength != 0
	if t.unread {
		// Without this the server would read on, with no deadline, before it sent a refusal.
		_ = t.controller.EnableFullDuplex()
	}
	return t
}

// Read reads the request's body.
func (t *transfer) Read(buffer []byte) (int, error) {
	if !t.unread {
		return 0, io.EOF
	}
	started := time.Now()
	_ = t.controller.SetReadDeadline(started.Add(t.reading.left)) // a test's recorder has no deadlines
	n, err := t.body.Read(buffer)
	t.read += int64(n)
	t.reading.settle(started, n)
	if err == io.EOF {
		// The server now watches the connection for the caller leaving, which must not time out.
		t.unread = false
		_ = t.controller.SetReadDeadline(time.Time{})
	}
	return n, err
}

// WriteHeader implements http.ResponseWriter.
func (t *transfer) WriteHeader(status int) { t.status = cmp.Or(t.status, status) }

// Write implements http.ResponseWriter.
func (t *transfer) Write(content []byte) (int, error) {
	t.written += int64(len(content))
	t.held.Write(content)
	if t.held.Len() >= pieceBytes {
		return len(content), t.FlushError()
	}
	return len(content), t.failure
}

// FlushError sends the headers and what is held. http.ResponseController looks for it.
func (t *transfer) FlushError() error {
	if !t.begun {
		t.begun = true
		if t.unread {
			t.Header().Set("Connection", "close")
		}
		t.WriteHeader(http.StatusOK)
		t.ResponseWriter.WriteHeader(t.status)
	}
	for piece := range slices.Chunk(t.held.Bytes(), pieceBytes) {
		started := time.Now()
		_ = t.controller.SetWriteDeadline(started.Add(t.writing.left))
		n, err := t.ResponseWriter.Write(piece)
		t.writing.settle(started, n)
		t.failure = cmp.Or(t.failure, err)
	}
	t.held.Reset()
	_ = t.controller.SetWriteDeadline(time.Now().Add(t.writing.left))
	t.failure = cmp.Or(t.failure, t.controller.Flush())
	return t.failure
}

// retract drops the answer so far, and reports whether none of it had been sent.
func (t *transfer) retract() bool {
	if !t.begun {
		t.held.Reset()
		t.status, t.written = 0, 0
	}
	return !t.begun
}

// end sends the rest of the answer.
func (t *transfer) end() error {
	defer buffers.Put(t.held)
	if !t.begun && t.held.Len() > 0 {
		t.Header().Set("Content-Length", strconv.Itoa(t.held.Len()))
	}
	return t.FlushError()
}

// drain reads up to most bytes of an unread body, for a moment: many clients
// cannot read a refusal until they have sent everything.
func (t *transfer) drain(most int64) {
	if t.unread {
		_ = t.controller.SetReadDeadline(time.Now().Add(min(t.reading.left, 2*time.Second)))
		_, _ = io.CopyN(io.Discard, t.body, most)
	}
}
