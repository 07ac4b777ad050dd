# Nnrf_NFManagement (TS 29.510), Releases 15 to 18. The conventions are those of common-data.yaml.
openapi: 3.0.0
info: {title: Nnrf_NFManagement, version: "18"}
servers: [{url: /nnrf-nfm/v1}]
paths:
  /nf-instances:
    get:
      parameters:
        - {name: nf-type, in: query, schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, x-open: Releases 15 and 16 have no minimum.}}
        - {name: page-number, in: query, schema: {type: integer, minimum: 1}}
        - {name: page-size, in: query, schema: {type: integer, minimum: 1}}
      responses:
        '200':
          description: Links to the profiles.
          content:
            application/3gppHal+json: {schema: {$ref: '#/components/schemas/UriList'}}
        '307': &redirect {$ref: 'common-data.yaml#/components/responses/Redirect'}
        '308': *redirect
        '400': &problem {$ref: 'common-data.yaml#/components/responses/Problem'}
        '401': *problem
        '403': *problem
        '404': *problem
        '406': {description: No acceptable media type.}
        '411': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '500': *problem
        '501': *problem
        '503': *problem

  /nf-instances/{nfInstanceID}:
    parameters:
      - {name: nfInstanceID, in: path, required: true, schema: {$ref: 'common-data.yaml#/components/schemas/NfInstanceId'}}
    get:
      parameters:
        - {name: requester-features, in: query, schema: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}}
      responses:
        '200': &current
          description: The profile as it now is.
          content: &profile
            application/json: {schema: {$ref: '#/components/schemas/NFProfile'}}
        '307': *redirect
        '308': *redirect
        '400': *problem
        '401': *problem
        '403': *problem
        '404': *problem
        '406': {description: No acceptable media type.}
        '411': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '500': *problem
        '501': *problem
        '503': *problem
    put:
      requestBody: {required: true, content: *profile}
      responses:
        '200': *current
        '201':
          description: Registered.
          headers: &location
            Location: {required: true, schema: {type: string}}
          content: *profile
        '307': *redirect
        '308': *redirect
        '400': *problem
        '401': *problem
        '403': *problem
        '404': *problem
        '411': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '500': *problem
        '501': *problem
        '503': *problem
    patch:
      requestBody:
        required: true
        content:
          application/json-patch+json: {schema: {type: array, minItems: 1, items: {$ref: '#/components/schemas/PatchItem'}}}
      responses:
        '200': *current
        '204': {description: Changed as asked.}
        '307': *redirect
        '308': *redirect
        '400': *problem
        '403': *problem
        '404': *problem
        '409': *problem
        '411': *problem
        '412': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '500': *problem
        '501': *problem
        '503': *problem
    delete:
      responses:
        '204': {description: Deregistered.}
        '307': *redirect
        '308': *redirect
        '400': *problem
        '401': *problem
        '403': *problem
        '404': *problem
        '411': *problem
        '429': *problem
        '500': *problem
        '501': *problem
        '503': *problem

  /subscriptions:
    post:
      requestBody:
        required: true
        content: &subscription
          application/json: {schema: {$ref: '#/components/schemas/SubscriptionData'}}
      responses:
        '201': {description: Subscribed., headers: *location, content: *subscription}
        '307': *redirect
        '308': *redirect
        '400': *problem
        '401': *problem
        '403': *problem
        '404': *problem
        '411': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '500': *problem
        '501': *problem
        '503': *problem

  /subscriptions/{subscriptionID}:
    parameters:
      - {name: subscriptionID, in: path, required: true, schema: {$ref: '#/components/schemas/SubscriptionId'}}
    patch:
      requestBody:
        required: true
        content:
          application/json-patch+json: {schema: {type: array, items: {$ref: '#/components/schemas/PatchItem'}}}
      responses:
        '200': {description: 'Changed, but not as asked.', content: *subscription}
        '204': {description: Changed as asked.}
        '307': *redirect
        '308': *redirect
        '400': *problem
        '403': *problem
        '404': *problem
        '411': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '500': *problem
        '501': *problem
        '503': *problem
    delete:
      responses:
        '204': {description: Unsubscribed.}
        '307': *redirect
        '308': *redirect
        '400': *problem
        '401': *problem
        '403': *problem
        '404': *problem
        '411': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '500': *problem
        '501': *problem
        '503': *problem

components:
  schemas:
    Fqdn: {type: string, x-open: Releases 15 and 16 allow any string.}
    Ipv4Addr: {type: string, pattern: '^((25[0-5]|(2[0-4]|1\d|[1-9])?\d)\.){3}(25[0-5]|(2[0-4]|1\d|[1-9])?\d)$'}
    Ipv6Addr: {type: string, x-open: Its spelling is unchecked.}
    SubscriptionId: {type: string, pattern: '^(\d{5,6}-(x3Lf57A:nid=[A-Fa-f0-9]{11}:)?)?[^-]+$'}

    NFProfile:
      type: object
      x-open: Only what says which NF it is and where to reach it is checked.
      required: [nfInstanceId, nfType, nfStatus]
      anyOf: [{required: [fqdn]}, {required: [ipv4Addresses]}, {required: [ipv6Addresses]}]
      properties:
        nfInstanceId: {$ref: 'common-data.yaml#/components/schemas/NfInstanceId'}
        nfType: {type: string}
        nfStatus: {type: string}
        heartBeatTimer: {type: integer, x-open: Releases 15 and 16 have no minimum.}
        plmnList: {type: array, minItems: 1, items: {$ref: 'common-data.yaml#/components/schemas/PlmnId'}}
        fqdn: {$ref: '#/components/schemas/Fqdn'}
        ipv4Addresses: {type: array, minItems: 1, items: {$ref: '#/components/schemas/Ipv4Addr'}}
        ipv6Addresses: {type: array, minItems: 1, items: {$ref: '#/components/schemas/Ipv6Addr'}}
        load: {type: integer, minimum: 0, maximum: 100}
        nfServices: {type: array, minItems: 1, items: {$ref: '#/components/schemas/NFService'}}
        nfServiceList: {type: object, minProperties: 1, additionalProperties: {$ref: '#/components/schemas/NFService'}}
    NFService:
      type: object
      x-open: Only what says which service it is and where to reach it is checked.
      required: [serviceInstanceId, serviceName, versions, scheme, nfServiceStatus]
      properties:
        serviceInstanceId: {type: string}
        serviceName: {type: string}
        versions: {type: array, minItems: 1, items: {$ref: '#/components/schemas/NFServiceVersion'}}
        scheme: {type: string}
        nfServiceStatus: {type: string}
        fqdn: {$ref: '#/components/schemas/Fqdn'}
        ipEndPoints: {type: array, minItems: 1, items: {$ref: '#/components/schemas/IpEndPoint'}}
        apiPrefix: {type: string}
    NFServiceVersion:
      type: object
      required: [apiVersionInUri, apiFullVersion]
      properties:
        apiVersionInUri: {type: string}
        apiFullVersion: {type: string}
        expiry: {type: string, format: date-time}
    IpEndPoint:
      type: object
      x-open: Before Release 18 it may have an address of each family.
      properties:
        ipv4Address: {$ref: '#/components/schemas/Ipv4Addr'}
        ipv6Address: {$ref: '#/components/schemas/Ipv6Addr'}
        transport: {type: string}
        port: {$ref: 'common-data.yaml#/components/schemas/Uint16'}

    SubscriptionData:
      type: object
      x-open: The conditions are unchecked, and a request has no subscriptionId yet.
      required: [nfStatusNotificationUri]
      properties:
        nfStatusNotificationUri: {type: string}
        subscriptionId: {$ref: '#/components/schemas/SubscriptionId'}
        reqNfInstanceId: {$ref: 'common-data.yaml#/components/schemas/NfInstanceId'}
        reqNfType: {type: string}
        validityTime: {type: string, format: date-time}
    PatchItem:
      type: object
      required: [op, path]
      properties:
        op: {type: string}
        path: {type: string}
        from: {type: string}
        value: {nullable: true, x-open: Any JSON value.}
    UriList:
      type: object
      properties:
        _links: {type: object, x-open: The links are unchecked.}
        totalItemCount: {type: integer}
