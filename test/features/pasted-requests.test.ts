import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parsePasted } from '../../server/src/features/lookup/pasted/pasted-request';

const raw = String.raw;
const found = (text: string) => {
  const { method, host = '', url } = parsePasted(text);
  return `${method ?? '?'} ${host}${url}`;
};

const CHROME_CMD = raw`curl ^"http://localhost:5000/api/x?a=1^&b=^%^2F^" ^
  -X ^"PUT^" ^
  -H ^"Content-Type: application/json^" ^
  -H ^"Referer: http://localhost:4200/^" ^
  -b ^"id=1^" ^
  -H ^"sec-ch-ua: ^\^"Chromium^\^";v=^\^"140^\^"^" ^
  --data-raw ^"^{^\^"to^\^":^\^"/b^\^"^}^"`;

const CHROME_POWERSHELL = `$session = New-Object Microsoft.PowerShell.Commands.WebRequestSession
$session.UserAgent = "Mozilla/5.0 (Windows NT 10.0; Win64; x64)"
$session.Cookies.Add((New-Object System.Net.Cookie("id", "1", "/", "localhost")))
Invoke-WebRequest -UseBasicParsing -Uri "http://localhost:5000/api/x?a=1&b=%2F" \`
-Method "PUT" \`
-WebSession $session \`
-Headers @{
"Authorization"="Bearer a"
  "path"="/api/x"
  "sec-ch-ua"="\`"Chromium\`";v=\`"140\`""
} \`
-ContentType "application/json" \`
-Body "{\`"to\`":\`"/b\`"}"`;

const CHROME_FETCH = raw`fetch("http://localhost:5000/api/x?a=1&b=%2F", {
  "headers": { "content-type": "application/json", "sec-ch-ua": "\"Chromium\";v=\"140\"" },
  "referrer": "http://localhost:4200/",
  "body": "{\"method\":\"GET\"}",
  "method": "PUT"
});`;

const HTTP_ENTRY = `### Change
# @name change
PUT http://localhost:5000/api/x?a=1&b=%2F HTTP/1.1
Content-Type: application/json
Authorization: Bearer a

{ "url": "/b" }`;

describe.each([
  ['cURL (cmd)', CHROME_CMD],
  ['PowerShell', CHROME_POWERSHELL],
  ['fetch', CHROME_FETCH],
])('a request copied as %s', (_, text) =>
  test.each(['\n', '\r\n', ' '])('with %j between its lines', (lineBreak) =>
    expect(parsePasted(text.replaceAll('\n', lineBreak))).toEqual(parsePasted(HTTP_ENTRY)),
  ),
);

test('an entry of a .http file gives its headers, without credentials', () =>
  expect(parsePasted(HTTP_ENTRY)).toEqual({
    method: 'PUT',
    host: 'localhost:5000',
    url: '/api/x?a=1&b=%2F',
    headers: { 'content-type': 'application/json' },
  }));

describe.each<[string, [string, string][]]>([
  [
    'typed URLs',
    [
      ['orders/7', '? /orders/7'],
      ['purge /cache', 'PURGE /cache'],
      ['GET /users/Ada Lovelace', 'GET /users/Ada Lovelace'],
      ['GET /users/Ada Lovelace HTTP/1.1', 'GET /users/Ada Lovelace'],
      ['/files/annual report 2026.pdf', '? /files/annual report 2026.pdf'],
      ['/go?url=/a&method=POST', '? /go?url=/a&method=POST'],
      ['search?path=/a', '? /search?path=/a'],
      ['/Products(7)', '? /Products(7)'],
      ['/a/b.', '? /a/b.'],
    ],
  ],
  [
    'access logs',
    [
      ['POST /api/x 201 4ms', 'POST /api/x'],
      ['post /api/x 201', 'POST /api/x'],
      ['POST api/x 201 4ms', 'POST /api/x'],
      ['GET / 200 1ms', 'GET /'],
      ['/api/x 404', '? /api/x'],
      ['/api/x POST 201', 'POST /api/x'],
      ['\x1b[0mPOST /api/x \x1b[32m201\x1b[0m 4.120 ms - 12\x1b[0m', 'POST /api/x'],
      ['GET /api/x -> 200', 'GET /api/x'],
      ['GET /api/x failed', 'GET /api/x'],
      ['GET /api/x HTTP/1.1 200 12', 'GET /api/x'],
      ['::1 - - [21/Dec/2026:08:00:00 +0000] "GET /a?b=1 HTTP/1.1" 200 3 "http://x.test/c" "curl/8.5"', 'GET /a?b=1'],
      [
        '2026-12-21 08:00:00 ::1 GET /api/x api-version=2 443 - ::1 Mozilla/5.0 - 200 0 0 4',
        'GET /api/x?api-version=2',
      ],
      ['2026-12-21 08:00:00 ::1 GET /api/x - 443 - ::1 Mozilla/5.0 - 200 0 0 4', 'GET /api/x'],
      ['[08:00:00 INF] HTTP "PUT" "/api/x" responded 200 in 4.1 ms', 'PUT /api/x'],
      ['HTTP PUT /api/x responded 200 in 4.1 ms', 'PUT /api/x'],
      ['[Nest] 7  - 12/21/2026, 8:00:00 AM     LOG [HTTP] DELETE /api/x/7 204 - 3ms', 'DELETE /api/x/7'],
      ['/srv/app/log.ts:12 [POST] /api/x (201)', 'POST /api/x'],
      ['08:00 | 201 | POST | /api/x | 4ms', 'POST /api/x'],
      ['Request path: GET https://localhost:7001/a, Response status code: 404', 'GET localhost:7001/a'],
      ['<pre>Cannot PATCH /api/x</pre>', 'PATCH /api/x'],
      ['Route GET:/api/x not found', 'GET /api/x'],
      ['request failed (GET /odata/Products(7)).', 'GET /odata/Products(7)'],
    ],
  ],
  [
    'logs with fields',
    [
      ['{"method":"POST","url":"/api/x","status":201}', 'POST /api/x'],
      ['{"path":"/api/x"}', '? /api/x'],
      ['{\n  "url": "/api/x",\n  "method": "post"\n}', 'POST /api/x'],
      ['{"level":30,"req":{"method":"PUT","url":"/a?b=1","headers":{"referer":"http://x.test/c"}}}', 'PUT /a?b=1'],
      ['{"@mt":"HTTP {RequestMethod} {RequestPath}","RequestMethod":"GET","RequestPath":"/a"}', 'GET /a'],
      [raw`{"State":{"Method":"GET","PathBase":"","Path":"\/a","QueryString":"?b=1\u0026c=2"}}`, 'GET /a?b=1&c=2'],
      [raw`{"log":"{\"method\":\"DELETE\",\"path\":\"/a/7\"}\n","stream":"stdout"}`, 'DELETE /a/7'],
      ['{"file":{"path":"/var/log/a.log"},"time":"2026-12-21T08:00:00Z","method":"GET","path":"/a"}', 'GET /a'],
      ['{"file":{"path":"/var/log/a.log"},"request":"PUT /a HTTP/1.1"}', 'PUT /a'],
      ['{"http.request.method":"GET","http.route":"/a/{id}","url.path":"/a/7"}', 'GET /a/7'],
      ['{"httpRequest":{"requestMethod":"GET","requestUrl":"https://shop.test/a"}}', 'GET shop.test/a'],
      ['{"statusCode":404,"message":"Cannot POST /api/x","error":"Not Found"}', 'POST /api/x'],
      ['api-1  | {"request_method":"POST","request_uri":"/api/x","sta', 'POST /api/x'],
      ['at=info method=POST path="/api/x?a=1" host=shop.test status=201', 'POST /api/x?a=1'],
      ['path=/api/x method=POST', 'POST /api/x'],
      ['method=GET uri=/go?path=/a status=200', 'GET /go?path=/a'],
      ['Request:\n  Protocol: HTTP/2\n  Method: GET\n  PathBase: \n  Path: /api/x\n', 'GET /api/x'],
    ],
  ],
  [
    'browsers',
    [
      ['POST http://localhost:5000/api/x 404 (Not Found)', 'POST localhost:5000/api/x'],
      ['orders.ts:12 \n GET http://localhost:5000/api/x net::ERR_ABORTED 404 (Not Found)', 'GET localhost:5000/api/x'],
      ['XHRPOSThttp://localhost:5000/api/x [HTTP/1.1 404 Not Found 3ms]', 'POST localhost:5000/api/x'],
      ['XHRPOST\nhttp://localhost:5000/api/x\n[HTTP/1.1 404 Not Found 3ms]', 'POST localhost:5000/api/x'],
      ['Fetch failed loading: GET "http://localhost/api/x".', 'GET localhost/api/x'],
      [':5000/api/x:1  Failed to load resource: the server responded with a status of 404', '? localhost:5000/api/x'],
      ['api/x:1 Failed to load resource: the server responded with a status of 404 ()', '? /api/x'],
      ["Access to fetch at 'https://a.test/x' from origin 'http://localhost:4200' has been blocked", '? a.test/x'],
      ['Http failure response for http://localhost:5000/api/x: 404 Not Found', '? localhost:5000/api/x'],
      ['ERROR Error: Http failure response for api/x?a=1: 0 Unknown Error', '? /api/x?a=1'],
      ["ERROR HttpErrorResponse {headers: _HttpHeaders, status: 404, url: 'http://a.test/x', ok: false}", '? a.test/x'],
      ['FetchError: [POST] "/api/x": 404 Not Found', 'POST /api/x'],
      ['Request URL: https://a.test/x\nRequest Method: PUT\nStatus Code: 404', 'PUT a.test/x'],
      ['Request URL\nhttps://a.test/x\nRequest Method\nPUT', 'PUT a.test/x'],
    ],
  ],
  [
    'commands',
    [
      ['curl "http://a.test/x?a=1^&b=2" ^\n  -H "Accept: */*" ^\n  --data-raw "^{^}"', 'POST a.test/x?a=1&b=2'],
      [raw`C:\shop>curl.exe -X DELETE "http://a.test/x"`, 'DELETE a.test/x'],
      ['ann@box:~/shop$ curl -sG --cacert /etc/a.pem -d a=1 $HOST/x | grep -I /b', 'GET /x?a=1'],
      ['curl -T ./a.txt http://a.test/x', 'PUT a.test/x'],
      ['curl -sI a.test/x', 'HEAD a.test/x'],
      [raw`PS C:\shop> Invoke-RestMethod -Method Post -Uri http://a.test/x -Body $body`, 'POST a.test/x'],
      ["$r = iwr -UseBasicParsing 'http://a.test/x' -Method:Delete", 'DELETE a.test/x'],
      ['(Invoke-WebRequest "$base/x").Content', 'GET /x'],
      ['irm http://a.test/x', 'GET a.test/x'],
      ['wget http://a.test/x', '? a.test/x'],
    ],
  ],
])('%s', (_, rows) => test.each(rows)('%j', (text, request) => expect(found(text)).toBe(request)));

test('any text gives a URL', () => {
  const pieces = [
    'curl ',
    'iwr ',
    'fetch("',
    'GET ',
    '/a',
    ' ',
    '\n',
    '"',
    "'",
    '\\',
    '^',
    '`',
    '@{',
    '}',
    'url=',
    ':',
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 30 }), (parts) => {
      expect(parsePasted(parts.join('')).url).toMatch(/^\//);
    }),
    { seed: 1, numRuns: 500 },
  );
});
