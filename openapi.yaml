# Generated from package api and the families' descriptions by `make openapi`. Do not edit.
openapi: 3.1.0
info:
  title: Progeny
  version: 0.1.0
  description: |-
    Fits and simulates branching and population processes. The service stores nothing, and the same request always gives the same answer.

    The schemas show each option in its plain form. The service also takes the habits of R and Python: [7] for 7 and 7 for [7], "7" for 7, and {} or null for an absent option. An infinite or undefined number in an answer is null. Later releases may add fields, terms, tables and warnings.
  license: {name: MIT}
servers:
  - {url: ".", description: The server that serves this document.}
security:
  - {}
  - bearer: []
paths:
  /v1/simulate:
    post:
      operationId: simulate
      tags: [Simulate]
      summary: Draw data from any family
      parameters:
        - {$ref: '#/components/parameters/Table'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/SimulateRequest'}
            examples: {}
      responses:
        "200":
          description: The answer, in the form that Accept asks for. CSV holds one table. An event stream has progress events (the schema Progress), then one result or error event.
          headers:
            Progeny-Warnings:
              description: With CSV, the codes of the answer's warnings.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SimulateResult'}
              examples: {}
            text/csv:
              schema: {type: string}
            text/event-stream:
              schema: {type: string}
        "400": {$ref: '#/components/responses/Unreadable'}
        "401": {$ref: '#/components/responses/Unauthorized'}
        "408": {$ref: '#/components/responses/RequestTimeout'}
        "413": {$ref: '#/components/responses/TooLarge'}
        "415": {$ref: '#/components/responses/UnsupportedMediaType'}
        "422": {$ref: '#/components/responses/Refused'}
        "429": {$ref: '#/components/responses/Overloaded'}
        "503": {$ref: '#/components/responses/ShuttingDown'}
        "504": {$ref: '#/components/responses/DeadlineExceeded'}
  /v1/study:
    post:
      operationId: study
      tags: [Simulate]
      summary: Simulate and refit a design many times
      parameters:
        - {$ref: '#/components/parameters/Table'}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/StudyRequest'}
            examples: {}
      responses:
        "200":
          description: The answer, in the form that Accept asks for. CSV holds one table. An event stream has progress events (the schema Progress), then one result or error event.
          headers:
            Progeny-Warnings:
              description: With CSV, the codes of the answer's warnings.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/StudyResult'}
              examples: {}
            text/csv:
              schema: {type: string}
            text/event-stream:
              schema: {type: string}
        "400": {$ref: '#/components/responses/Unreadable'}
        "401": {$ref: '#/components/responses/Unauthorized'}
        "408": {$ref: '#/components/responses/RequestTimeout'}
        "413": {$ref: '#/components/responses/TooLarge'}
        "415": {$ref: '#/components/responses/UnsupportedMediaType'}
        "422": {$ref: '#/components/responses/Refused'}
        "429": {$ref: '#/components/responses/Overloaded'}
        "503": {$ref: '#/components/responses/ShuttingDown'}
        "504": {$ref: '#/components/responses/DeadlineExceeded'}
  /v1/families:
    get:
      operationId: families
      tags: [Service]
      summary: The families, their examples and the limits in force
      responses:
        "200":
          description: The families, their examples and the limits in force.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Catalogue'}
        "401": {$ref: '#/components/responses/Unauthorized'}
  "/":
    get:
      operationId: dashboard
      tags: [Service]
      summary: The dashboard
      responses:
        "200":
          description: The dashboard.
          content:
            text/html:
              schema: {type: string}
      security: []
  /docs:
    get:
      operationId: docs
      tags: [Service]
      summary: This reference, as a page
      responses:
        "200":
          description: This reference, as a page.
          content:
            text/html:
              schema: {type: string}
      security: []
  /openapi.yaml:
    get:
      operationId: openapi
      tags: [Service]
      summary: This document
      responses:
        "200":
          description: This document.
          content:
            application/yaml:
              schema: {}
      security: []
  /healthz:
    get:
      operationId: health
      tags: [Service]
      summary: Liveness
      responses:
        "200":
          description: Liveness.
          content:
            application/json:
              schema:
                type: object
                properties:
                  status: {type: string}
                required: [status]
      security: []
  /readyz:
    get:
      operationId: readiness
      tags: [Service]
      summary: Readiness
      responses:
        "200":
          description: Readiness.
          content:
            application/json:
              schema:
                type: object
                properties:
                  status: {type: string}
                required: [status]
        "503": {$ref: '#/components/responses/ShuttingDown'}
      security: []
  /metrics:
    get:
      operationId: metrics
      tags: [Service]
      summary: Prometheus metrics, unless --admin-listen has moved them
      responses:
        "200":
          description: Prometheus metrics, unless --admin-listen has moved them.
          content:
            text/plain:
              schema: {type: string}
      security: []
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: Needed only when the server has keys.}
  parameters:
    Table:
      name: table
      in: query
      schema: {type: string}
      description: 'With Accept: text/csv, the table to return in place of the main one.'
    Options:
      name: options
      in: query
      style: form
      explode: true
      schema:
        type: object
        additionalProperties: {type: string}
      example: {}
      description: 'Any option, for a file sent as the body. Write a nested one with dots and a list with commas: serial_interval.mean=2.6&a=0.01,0.08.'
  responses:
    Unreadable:
      description: The body is not JSON, a table or a workbook.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Unauthorized:
      description: The server has keys, and none matches.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    RequestTimeout:
      description: The body arrived too slowly.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    TooLarge:
      description: The body is past the size limit, after decompression.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    UnsupportedMediaType:
      description: The body is compressed with something other than gzip.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Refused:
      description: A wrong option or impossible data (invalid), or a request past a stated limit (too_much_work).
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Overloaded:
      description: The server is full. Send the request again after Retry-After seconds.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
      headers:
        Retry-After:
          description: Seconds to wait.
          schema: {type: integer}
    ShuttingDown:
      description: The server is stopping. Send the request again.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
      headers:
        Retry-After:
          description: Seconds to wait.
          schema: {type: integer}
    DeadlineExceeded:
      description: The time limit, which includes queueing, ran out.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
  schemas:
    Catalogue:
      type: object
      properties:
        version: {type: string}
        families:
          type: array
          items: {$ref: '#/components/schemas/FamilyInfo'}
        limits:
          description: The limits in force for every family.
          type: array
          items: {$ref: '#/components/schemas/Limit'}
      required: [version, families, limits]
    ColumnInfo:
      type: object
      properties:
        name: {type: string}
        about: {type: string}
        kind:
          type: string
          enum: [time, count, number, label, flag]
        required: {type: boolean}
        synonyms:
          type: array
          items: {type: string}
      required: [name, about, kind, required, synonyms]
    Entry:
      type: object
      properties:
        name: {type: string}
        about: {type: string}
      required: [name, about]
    Example:
      type: object
      properties:
        name: {type: string}
        title: {type: string}
        about: {description: Where the data come from., type: string}
        route: {type: string}
        request: {type: object}
      required: [name, title, about, route, request]
    FamilyInfo:
      type: object
      properties:
        name: {type: string}
        title: {type: string}
        question: {description: What a user asks of this family., type: string}
        about: {type: string}
        route: {type: string}
        methods:
          type: array
          items: {type: string}
        layouts:
          description: The sets of columns that the family reads.
          type: array
          items: {$ref: '#/components/schemas/LayoutInfo'}
        terms:
          type: array
          items: {$ref: '#/components/schemas/Entry'}
        tables:
          type: array
          items: {$ref: '#/components/schemas/TableInfo'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Entry'}
        limits:
          type: array
          items: {$ref: '#/components/schemas/Limit'}
        options: {description: The JSON Schema of an estimate request., type: object}
        parameters: {description: The JSON Schema of parameters., type: object}
        design: {description: The JSON Schema of a simulation's design., type: object}
        examples:
          type: array
          items: {$ref: '#/components/schemas/Example'}
      required: [name, title, question, about, route, methods, layouts, terms, tables, warnings, limits, options, parameters, design, examples]
    Fault:
      type: object
      properties:
        pointer: {description: 'The option, as a JSON pointer.', type: string}
        row: {description: 'The data row, counted from 1.', type: integer}
        line: {description: 'The line of the file, or the row of the sheet.', type: integer}
        column: {type: string}
        message: {type: string}
      required: [message]
    Input:
      type: object
      properties:
        rows: {type: integer}
        layout:
          description: Which of the family's layouts the columns matched.
          type: string
        columns:
          description: The column used for each role.
          type: object
          additionalProperties: {type: string}
        ignored:
          description: The columns that filled no role.
          type: array
          items: {type: string}
      required: [rows, layout, columns, ignored]
    LayoutInfo:
      type: object
      properties:
        name: {type: string}
        about: {type: string}
        columns:
          type: array
          items: {$ref: '#/components/schemas/ColumnInfo'}
      required: [name, about, columns]
    Limit:
      type: object
      properties:
        name: {type: string}
        value: {type: number}
        about: {type: string}
      required: [name, value, about]
    Meta:
      type: object
      properties:
        version: {type: string}
        seed: {type: integer}
        level: {type: number}
        input: {$ref: '#/components/schemas/Input'}
      required: [version, seed, level]
    Plot:
      type: object
      properties:
        name: {type: string}
        title: {type: string}
        svg: {type: string}
      required: [name, title, svg]
    Problem:
      type: object
      properties:
        title: {type: string}
        status: {type: integer}
        detail: {description: 'The place, the cause and the mend.', type: string}
        code:
          type: string
          enum: [unreadable, unauthorized, not_found, method_not_allowed, request_timeout, unsupported_media_type, too_large, invalid, too_much_work, overloaded, shutting_down, deadline_exceeded, internal]
        request_id: {type: string}
        errors:
          description: The first 20 faults.
          type: array
          items: {$ref: '#/components/schemas/Fault'}
      required: [title, status, detail, code, request_id, errors]
    Progress:
      type: object
      properties:
        done: {type: integer}
        total: {type: integer}
        stage: {type: string}
      required: [done, total, stage]
    SimulateRequest: {oneOf: null}
    SimulateResult:
      type: object
      properties:
        family: {type: string}
        summary: {description: 'What was drawn, in plain words.', type: string}
        data:
          description: A replicate column, then the columns that the family's estimate route reads.
          type: array
          items: {type: object}
        tables:
          type: object
          properties:
            summary:
              description: The law of each series at each time, over the replicates.
              type: array
              items:
                type: object
                properties:
                  time:
                    description: The time.
                    type: [number, "null"]
                  series:
                    description: What is counted.
                    type: [string, "null"]
                  mean:
                    description: The mean count.
                    type: [number, "null"]
                  sd:
                    description: The standard deviation between replicates.
                    type: [number, "null"]
                  lower:
                    description: The lower sample quantile at the request's level.
                    type: [number, "null"]
                  median:
                    description: The sample median.
                    type: [number, "null"]
                  upper:
                    description: The upper sample quantile.
                    type: [number, "null"]
                  extinct:
                    description: The share of replicates at zero.
                    type: [number, "null"]
                  mc_error:
                    description: The Monte Carlo standard error of the mean.
                    type: [number, "null"]
                  extinct_mc_error:
                    description: The Monte Carlo standard error of extinct.
                    type: [number, "null"]
                required: [time, series, mean, sd, lower, median, upper, extinct, mc_error, extinct_mc_error]
        plots:
          type: array
          items: {$ref: '#/components/schemas/Plot'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Warning'}
        meta: {$ref: '#/components/schemas/Meta'}
      required: [family, summary, tables, warnings, meta]
    StudyRequest: {oneOf: null}
    StudyResult:
      type: object
      properties:
        family: {type: string}
        summary: {description: 'The main finding, in plain words.', type: string}
        tables:
          type: object
          properties:
            summary:
              description: How each term's estimates behaved.
              type: array
              items:
                type: object
                properties:
                  term:
                    description: The term.
                    type: [string, "null"]
                  "true":
                    description: The value that follows from parameters; its mean, where it differs between replicates.
                    type: [number, "null"]
                  mean:
                    description: The mean estimate.
                    type: [number, "null"]
                  bias:
                    description: The mean of estimate less true value.
                    type: [number, "null"]
                  sd:
                    description: The standard deviation of the estimates.
                    type: [number, "null"]
                  rmse:
                    description: The root of mse.
                    type: [number, "null"]
                  skewness:
                    description: The skewness of the estimates.
                    type: [number, "null"]
                  kurtosis:
                    description: 'The kurtosis of the estimates: 3 for a normal law.'
                    type: [number, "null"]
                  mean_std_error:
                    description: The mean reported standard error, which should be near sd.
                    type: [number, "null"]
                  coverage:
                    description: The share of intervals that hold the true value. An open end holds all beyond it.
                    type: [number, "null"]
                  coverage_mc_error:
                    description: The Monte Carlo standard error of coverage.
                    type: [number, "null"]
                  replicates:
                    description: The replicates run, failed ones included.
                    type: [number, "null"]
                  failed:
                    description: The replicates with no fit or no estimate. The other columns leave them out.
                    type: [number, "null"]
                  intervals:
                    description: The replicates that coverage is a share of.
                    type: [number, "null"]
                  mse:
                    description: The mean squared error.
                    type: [number, "null"]
                  bias_mc_error:
                    description: The Monte Carlo standard error of bias.
                    type: [number, "null"]
                  mean_lower:
                    description: The mean of the intervals' finite lower ends.
                    type: [number, "null"]
                  mean_upper:
                    description: The mean of the intervals' finite upper ends.
                    type: [number, "null"]
                required: [term, "true", mean, bias, sd, rmse, skewness, kurtosis, mean_std_error, coverage, coverage_mc_error, replicates, failed, intervals, mse, bias_mc_error, mean_lower, mean_upper]
            curves:
              description: The same measures at each point of the fitted curves, for a family that has them.
              type: array
              items:
                type: object
                properties:
                  curve:
                    description: The curve.
                    type: [string, "null"]
                  at:
                    description: The point, such as an age.
                    type: [number, "null"]
                  "true":
                    description: The value that follows from parameters; its mean, where it differs between replicates.
                    type: [number, "null"]
                  mean:
                    description: The mean estimate.
                    type: [number, "null"]
                  bias:
                    description: The mean of estimate less true value.
                    type: [number, "null"]
                  sd:
                    description: The standard deviation of the estimates.
                    type: [number, "null"]
                  rmse:
                    description: The root of mse.
                    type: [number, "null"]
                  skewness:
                    description: The skewness of the estimates.
                    type: [number, "null"]
                  kurtosis:
                    description: 'The kurtosis of the estimates: 3 for a normal law.'
                    type: [number, "null"]
                  mean_std_error:
                    description: The mean reported standard error, which should be near sd.
                    type: [number, "null"]
                  coverage:
                    description: The share of intervals that hold the true value. An open end holds all beyond it.
                    type: [number, "null"]
                  coverage_mc_error:
                    description: The Monte Carlo standard error of coverage.
                    type: [number, "null"]
                  replicates:
                    description: The replicates run, failed ones included.
                    type: [number, "null"]
                  failed:
                    description: The replicates with no fit or no estimate. The other columns leave them out.
                    type: [number, "null"]
                  intervals:
                    description: The replicates that coverage is a share of.
                    type: [number, "null"]
                  mse:
                    description: The mean squared error.
                    type: [number, "null"]
                  bias_mc_error:
                    description: The Monte Carlo standard error of bias.
                    type: [number, "null"]
                  mean_lower:
                    description: The mean of the intervals' finite lower ends.
                    type: [number, "null"]
                  mean_upper:
                    description: The mean of the intervals' finite upper ends.
                    type: [number, "null"]
                required: [curve, at, "true", mean, bias, sd, rmse, skewness, kurtosis, mean_std_error, coverage, coverage_mc_error, replicates, failed, intervals, mse, bias_mc_error, mean_lower, mean_upper]
            choices:
              description: How often each model was chosen, for a fit that chooses one.
              type: array
              items:
                type: object
                properties:
                  term:
                    description: What was chosen.
                    type: [string, "null"]
                  value:
                    description: The choice.
                    type: [number, "null"]
                  count:
                    description: The replicates that made it.
                    type: [number, "null"]
                  share:
                    description: Their share of all replicates.
                    type: [number, "null"]
                required: [term, value, count, share]
            warnings:
              description: How often the refits gave each warning.
              type: array
              items:
                type: object
                properties:
                  code:
                    description: The warning.
                    type: [string, "null"]
                  count:
                    description: The replicates that gave it.
                    type: [number, "null"]
                  share:
                    description: Their share of all replicates.
                    type: [number, "null"]
                required: [code, count, share]
            replicates:
              description: Each replicate's estimates, with keep_replicates.
              type: array
              items:
                type: object
                properties:
                  replicate:
                    description: The replicate's number.
                    type: [number, "null"]
                  term:
                    description: The term.
                    type: [string, "null"]
                  "true":
                    description: Its true value.
                    type: [number, "null"]
                  estimate:
                    description: The estimate.
                    type: [number, "null"]
                  std_error:
                    description: Its standard error.
                    type: [number, "null"]
                  lower:
                    description: The interval's lower end.
                    type: [number, "null"]
                  upper:
                    description: The interval's upper end.
                    type: [number, "null"]
                  error:
                    description: Why the replicate has no fit.
                    type: [string, "null"]
                required: [replicate, term, "true", estimate, std_error, lower, upper, error]
        plots:
          type: array
          items: {$ref: '#/components/schemas/Plot'}
        warnings:
          type: array
          items: {$ref: '#/components/schemas/Warning'}
        meta: {$ref: '#/components/schemas/Meta'}
      required: [family, summary, tables, warnings, meta]
    TableInfo:
      type: object
      properties:
        name: {type: string}
        about: {type: string}
        columns:
          type: array
          items: {$ref: '#/components/schemas/Entry'}
      required: [name, about, columns]
    Warning:
      type: object
      properties:
        code: {type: string}
        message: {type: string}
        rows:
          description: The first few data rows concerned, counted from 1.
          type: array
          items: {type: integer}
      required: [code, message]
