package bench

import (
	"encoding/base64"
	"encoding/json"
	"io"
	"net/http"
	"net/netip"
	"slices"
	"strings"
	"time"
)

type (
	client struct {
		Agent string
		Addr  netip.AddrPort
	}
	purchase struct {
		SKU   string
		Cents int64
		Count int16
	}
	request struct {
		*client
		Method  string
		Status  uint16
		At      *time.Time
		Header  http.Header
		Body    []byte
		Rate    json.Number
		Roles   []string
		Bought  []purchase
		Month   time.Month
		Retried *bool
	}
)

func eachRequest(name, row string, write func(w io.Writer, r *request)) workload {
	var requests []*request
	for i, r := range reportRows() {
		requests = append(requests, &request{
			client: &client{Agent: r.Name, Addr: netip.AddrPortFrom(netip.AddrFrom4([4]byte{192, 0, 2, byte(i)}), 443)},
			Method: []string{"GET", "POST", "PUT"}[i%3], Status: []uint16{200, 301, 404, 503}[i%4], At: &r.Due,
			Header: http.Header{"Accept": {"text/html", "*/*"}, "Host": {"example.com"}}, Body: []byte(r.Note), Rate: "0.125",
			Roles: []string{"read", "write", "admin"}[:1+i%3], Month: r.Due.Month(), Retried: &r.Paid,
			Bought: []purchase{{SKU: "A-1", Cents: int64(r.Qty) * 7, Count: 2}, {SKU: "B-22", Cents: 1999, Count: int16(i % 5)}},
		})
	}
	return report("request-"+name, ours("{#.}"+row+"\n{/.}", requests), printing(func(w io.Writer) {
		for _, r := range requests {
			write(w, r)
		}
	}))
}

func requests() []workload {
	return []workload{
		eachRequest("log", `{addr} [{at|date "02/Jan/2006:15:04:05 -0700"}] {method} {status}`, func(w io.Writer, r *request) {
			printf(w, "%s [%s] %s %d\n", r.Addr, r.At.Format("02/Jan/2006:15:04:05 -0700"), r.Method, r.Status)
		}),
		eachRequest("header", `{header.Host.0} {header.Accept|join ", "}`, func(w io.Writer, r *request) {
			printf(w, "%s %s\n", r.Header["Host"][0], strings.Join(r.Header["Accept"], ", "))
		}),
		eachRequest("body", "{body|len} {body|base64}", func(w io.Writer, r *request) {
			printf(w, "%d %s\n", len(r.Body), base64.StdEncoding.EncodeToString(r.Body))
		}),
		eachRequest("role", "{agent}{#roles|contains admin} (admin){/roles}", func(w io.Writer, r *request) {
			mark := ""
			if slices.Contains(r.Roles, "admin") {
				mark = " (admin)"
			}
			printf(w, "%s%s\n", r.Agent, mark)
		}),
		eachRequest("basket", "{agent|%-14s} {bought|sum {cents|mul {count}}|%8d}", func(w io.Writer, r *request) {
			var total int64
			for _, p := range r.Bought {
				total += p.Cents * int64(p.Count)
			}
			printf(w, "%-14s %8d\n", r.Agent, total)
		}),
		eachRequest("skus", "{#bought}{count}x{sku}{^@last}, {/@last}{/bought}", func(w io.Writer, r *request) {
			for i, p := range r.Bought {
				if i > 0 {
					printf(w, ", ")
				}
				printf(w, "%dx%s", p.Count, p.SKU)
			}
			printf(w, "\n")
		}),
		eachRequest("month", "{month|%.3s} {rate} {retried}", func(w io.Writer, r *request) {
			printf(w, "%.3s %s %t\n", r.Month, r.Rate, *r.Retried)
		}),
		eachRequest("range", "{method} {#status|ge 300|and {status|lt 400}}moved{@else}{status}{/status}", func(w io.Writer, r *request) {
			if r.Status >= 300 && r.Status < 400 {
				printf(w, "%s moved\n", r.Method)
			} else {
				printf(w, "%s %d\n", r.Method, r.Status)
			}
		}),
		eachRequest("json", "{method|lower} {roles|json}", func(w io.Writer, r *request) {
			printf(w, "%s %s\n", strings.ToLower(r.Method), must(json.Marshal(r.Roles)))
		}),
		eachRequest("prefix", "{#agent|starts C}*{/agent}{agent|trim} {roles|last}", func(w io.Writer, r *request) {
			mark := ""
			if strings.HasPrefix(r.Agent, "C") {
				mark = "*"
			}
			printf(w, "%s%s %s\n", mark, strings.TrimSpace(r.Agent), r.Roles[len(r.Roles)-1])
		}),
	}
}
