# Namf_EventExposure (TS 29.518), Releases 15 to 18. The conventions are those of common-data.yaml.
openapi: 3.0.0
info: {title: Namf_EventExposure, version: "18"}
servers: [{url: /namf-evts/v1}]
paths:
  /subscriptions:
    post:
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/AmfCreateEventSubscription'}}
      responses:
        '201':
          description: The subscription exists, with the reports that were wanted at once.
          headers:
            Location: {required: true, schema: {type: string}}
          content:
            application/json: {schema: {$ref: '#/components/schemas/AmfCreatedEventSubscription'}}
        '307': &redirect {$ref: 'common-data.yaml#/components/responses/Redirect'}
        '308': *redirect
        '400': &problem {$ref: 'common-data.yaml#/components/responses/Problem'}
        '401': *problem
        '403': *problem
        '404': *problem
        '411': *problem
        '413': *problem
        '415': *problem
        '429': *problem
        '500': *problem
        '502': *problem
        '503': *problem
      callbacks:
        onEventReport:
          '{$request.body#/subscription/eventNotifyUri}':
            post:
              requestBody:
                required: true
                content:
                  application/json: {schema: {$ref: '#/components/schemas/AmfEventNotification'}}
              responses:
                '204': {description: Noted.}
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
                '502': *problem
                '503': *problem
  /subscriptions/{subscriptionId}:
    patch:
      parameters:
        - &id {name: subscriptionId, in: path, required: true, schema: {type: string}}
      requestBody:
        required: true
        content:
          application/json-patch+json:
            schema:
              oneOf:
                - {type: array, minItems: 1, items: {$ref: '#/components/schemas/AmfUpdateEventSubscriptionItem'}}
                - {type: array, minItems: 1, maxItems: 1, items: {$ref: '#/components/schemas/AmfUpdateEventOptionItem'}}
      responses:
        '200':
          description: The subscription as it now is.
          content:
            application/json: {schema: {$ref: '#/components/schemas/AmfUpdatedEventSubscription'}}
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
        '502': *problem
        '503': *problem
    delete:
      parameters: [*id]
      responses:
        '204': {description: Gone.}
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
        '502': *problem
        '503': *problem

components:
  schemas:
    AmfCreateEventSubscription:
      type: object
      required: [subscription]
      properties:
        subscription: {$ref: '#/components/schemas/AmfEventSubscription'}
        supportedFeatures: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
        oldGuami: {$ref: 'common-data.yaml#/components/schemas/Guami'}
    AmfCreatedEventSubscription:
      type: object
      required: [subscription, subscriptionId]
      properties:
        subscription: {$ref: '#/components/schemas/AmfEventSubscription'}
        subscriptionId: {type: string}
        reportList: &reports {type: array, minItems: 1, items: {$ref: '#/components/schemas/AmfEventReport'}}
        supportedFeatures: {$ref: 'common-data.yaml#/components/schemas/SupportedFeatures'}
    AmfUpdatedEventSubscription:
      type: object
      required: [subscription]
      properties:
        subscription: {$ref: '#/components/schemas/AmfEventSubscription'}
        reportList: *reports
    AmfEventNotification:
      type: object
      properties:
        notifyCorrelationId: {type: string}
        subsChangeNotifyCorrelationId: {type: string}
        reportList: *reports
        eventSubsSyncInfo: {type: object, x-open: Only a UDM asks for it.}

    AmfEventSubscription:
      type: object
      x-open: The lists that change a group are unchecked.
      required: [eventList, eventNotifyUri, notifyCorrelationId, nfId]
      properties:
        eventList: {type: array, minItems: 1, items: {$ref: '#/components/schemas/AmfEvent'}}
        eventNotifyUri: {type: string}
        notifyCorrelationId: {type: string}
        nfId: {$ref: 'common-data.yaml#/components/schemas/NfInstanceId'}
        subsChangeNotifyUri: {type: string}
        subsChangeNotifyCorrelationId: {type: string}
        # The official patterns list the known prefixes and then allow anything else.
        supi: &identity {type: string, pattern: '^.+$'}
        pei: *identity
        gpsi: *identity
        groupId: {type: string, x-open: Groups are refused whatever their name.}
        anyUE: {type: boolean}
        options: {$ref: '#/components/schemas/AmfEventMode'}
        sourceNfType: {type: string}
        termNotifyInd: {type: boolean}
    AmfEvent:
      type: object
      x-open: The filters of other event types are unchecked.
      required: [type]
      properties:
        type: {type: string}
        immediateFlag: {type: boolean}
        reachabilityFilter: {type: string}
        maxReports: {type: integer}
        refId: &refId {type: integer, x-open: Earlier releases allow a negative one.}
    AmfEventMode:
      type: object
      x-open: What concerns sampling, muting and varying periods is unchecked.
      required: [trigger]
      properties:
        trigger: {type: string}
        maxReports: {type: integer}
        expiry: &time {type: string, format: date-time}
        repPeriod: {type: integer}
        notifFlag: {type: string}
    AmfEventReport:
      type: object
      x-open: What other event types report is unchecked.
      required: [type, state, timeStamp]
      properties:
        type: {type: string}
        state:
          type: object
          required: [active]
          properties:
            active: {type: boolean}
            remainReports: {type: integer}
            remainDuration: {type: integer}
        timeStamp: *time
        subscriptionId: {type: string}
        supi: *identity
        pei: *identity
        refId: *refId
        reachability: {type: string}
        cmInfoList:
          type: array
          minItems: 1
          items:
            type: object
            required: [cmState, accessType]
            properties:
              cmState: {type: string}
              accessType: {$ref: 'common-data.yaml#/components/schemas/AccessType'}

    AmfUpdateEventSubscriptionItem:
      type: object
      x-open: What changes a group or an area is unchecked.
      required: [op, path]
      properties:
        op: {type: string, enum: [add, remove, replace]}
        # As loosely anchored as the official pattern.
        path: {type: string, pattern: '^/eventList/-|/eventList/-$|/eventList/[0-9]|/exclude(Supi|Gpsi)List|/includeSupiList|/includeGpsiList$', x-open: Release 15 allows more before a dash.}
        value: {$ref: '#/components/schemas/AmfEvent'}
    AmfUpdateEventOptionItem:
      type: object
      x-open: The instructions for muting are unchecked.
      required: [op, path, value]
      properties:
        op: {type: string, enum: [replace]}
        path: {type: string, pattern: '/options/(expiry|notifFlag|mutingExcInstructions)$', x-open: Release 15 does not anchor the start.}
        value: *time
        notifFlag: {type: string}
