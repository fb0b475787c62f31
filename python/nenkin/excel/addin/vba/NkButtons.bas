Attribute VB_Name = "NkButtons"
' The macros behind the sheet's buttons and the ribbon. The work is done in nenkin.excel.buttons.
Option Explicit

Public Sub NkRun()
    If IsStudy() Then Press "run"
End Sub

Public Sub NkSaveReport()
    If IsStudy() Then Press "save_report"
End Sub

Public Sub NkCheckButton()
    NkDisconnect
    Press "check_button"
    Application.CalculateFull
End Sub

' Excel saves the add-in's path in each formula, so on another computer they point to a file that is not there.
Public Sub NkRepairFormulas()
    If ActiveWorkbook Is Nothing Then Exit Sub
    NkDisconnect
    If ThisWorkbook.IsAddin Then NkRelink ActiveWorkbook, ThisWorkbook.FullName
    Application.CalculateFull
End Sub

Public Sub NkRelink(ByVal book As Object, ByVal addin As String)
    Dim links As Variant, link As Variant

    links = book.LinkSources(xlExcelLinks)
    If Not IsArray(links) Then Exit Sub
    For Each link In links
        If LCase$(link) <> LCase$(addin) And LCase$("/" & Replace(link, "\", "/")) Like "*/nenkin.xlam" Then
            book.ChangeLink link, addin, xlLinkTypeExcelLinks
        End If
    Next link
End Sub

' A control's tag is the name of its action, fixed when the add-in is built.
Public Sub NkRibbon(control As Object)
    Select Case control.Tag
        Case "run"
            NkRun
        Case "save_report"
            NkSaveReport
        Case "repair"
            NkRepairFormulas
        Case Else
            ' xlwings finds Excel by way of the active workbook.
            If ActiveWorkbook Is Nothing Then Workbooks.Add
            Press control.Tag
    End Select
End Sub

Private Function IsStudy() As Boolean
    On Error Resume Next
    IsStudy = Len(ActiveWorkbook.Names("nk_status").Name) > 0
    On Error GoTo 0
    If Not IsStudy Then MsgBox NkSayNotAStudy(), vbExclamation, "nenkin"
End Function

Private Sub Press(ByVal action As String)
    ' A shape in any workbook can call a macro with arguments of its own.
    If action Like "*[!a-z_.-]*" Then Exit Sub
    If NkInterpreter() = "" Then
        MsgBox NkSayNoPython(), vbExclamation, "nenkin"
    ElseIf HasAnyOf(ActiveWorkbook.Name, NK_UNSAFE_IN_NAMES) Then
        MsgBox NkSayBadName(), vbExclamation, "nenkin"
    Else
        On Error GoTo blocked
        NkPressing = True
        RunPython "import nenkin.excel.buttons as b; b.press('" & action & "', '" & NK_LANGUAGE & "')"
        NkPressing = False
    End If
    Exit Sub

blocked:
    NkPressing = False
    MsgBox Err.Description & vbNewLine & NkSayBlocked(), vbExclamation, "nenkin"
End Sub

Private Function HasAnyOf(ByVal words As String, ByVal characters As String) As Boolean
    Dim i As Long

    For i = 1 To Len(characters)
        If InStr(words, Mid$(characters, i, 1)) > 0 Then HasAnyOf = True
    Next i
End Function
